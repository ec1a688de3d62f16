plot_sources = files(
  'mg-look.c',
)

plot_library = static_library('plot', plot_sources,
  c_args: strict,
  include_directories: ui_includes,
  dependencies: [core_dep, pango_dep],
)
plot_dep = declare_dependency(
  link_with: plot_library,
  include_directories: ui_includes,
  dependencies: [core_dep, pango_dep],
)
