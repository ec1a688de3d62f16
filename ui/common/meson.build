window_sources += files(
  'mg-dialogs.c',
  'mg-precision.c',
  'mg-pane.c',
  'mg-widgets.c',
  'mg-workspace.c',
)
