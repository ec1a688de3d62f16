window_sources += files(
  'mg-cells.c',
  'mg-column-offer.c',
  'mg-forcing.c',
  'mg-form.c',
  'mg-formula-form.c',
  'mg-history-form.c',
  'mg-items-actions.c',
  'mg-items-columns.c',
  'mg-items-pane.c',
  'mg-items-roles.c',
  'mg-items-sheet.c',
  'mg-levels-pane.c',
  'mg-levels-sheet.c',
  'mg-limits-form.c',
  'mg-model-chooser.c',
  'mg-model-fields.c',
  'mg-time-units.c',
)

window_resources += gnome.compile_resources('inputs-resources', 'inputs.gresource.xml',
  c_name: 'mg_inputs',
)
