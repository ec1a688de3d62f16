export_library = static_library('export', 'mg-export.c', c_args: strict, dependencies: pages_dep)
export_dep = declare_dependency(link_with: export_library, dependencies: pages_dep)
