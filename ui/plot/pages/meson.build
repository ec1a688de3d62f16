pages_library = static_library('pages',
  'mg-page-text.c',
  'mg-pages-table.c',
  'mg-pages.c',
  'mg-report.c',
  'mg-slide.c',
  c_args: strict,
  dependencies: plot_dep,
)
pages_dep = declare_dependency(link_with: pages_library, dependencies: plot_dep)
