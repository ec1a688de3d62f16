window_sources += files(
  'mg-cells.c',
  'mg-items-actions.c',
  'mg-items-columns.c',
  'mg-items-pane.c',
  'mg-items-sheet.c',
  'mg-levels-pane.c',
  'mg-model-chooser.c',
  'mg-model-fields.c',
)

window_resources += gnome.compile_resources('inputs-resources', 'inputs.gresource.xml',
  c_name: 'mg_inputs',
)
