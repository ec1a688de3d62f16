export_sources = files(
  'mg-export.c',
  'mg-page-text.c',
  'mg-pages-table.c',
  'mg-pages.c',
  'mg-report-sites.c',
  'mg-report-tables.c',
  'mg-report.c',
  'mg-risk-pages.c',
  'mg-slide-channels.c',
  'mg-slide.c',
)

export_library = static_library('export', export_sources, c_args: strict, dependencies: plot_dep)
export_dep = declare_dependency(link_with: export_library, dependencies: plot_dep)
