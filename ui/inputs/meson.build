window_sources += files(
  'mg-cells.c',
  'mg-items-actions.c',
  'mg-items-pane.c',
  'mg-levels-pane.c',
  'mg-model-chooser.c',
  'mg-model-fields.c',
)
