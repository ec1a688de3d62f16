plot_sources = files(
  'mg-axes.c',
  'mg-band.c',
  'mg-goal-layers.c',
  'mg-hit.c',
  'mg-layers.c',
  'mg-legend.c',
  'mg-marks.c',
  'mg-plot.c',
  'mg-spending.c',
  'mg-theme.c',
  'mg-ticks.c',
  'mg-tornado.c',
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
