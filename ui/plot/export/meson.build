export_library = static_library('export',
  'mg-export.c',
  'mg-pages.c',
  'mg-pages-table.c',
  'mg-report.c',
  'mg-slide.c',
  'mg-type.c',
  c_args: strict,
  dependencies: plot_dep,
)
export_dep = declare_dependency(link_with: export_library, dependencies: plot_dep)
