window_sources += files(
  'mg-chart-input.c',
  'mg-chart.c',
)
