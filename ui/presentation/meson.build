window_sources += files(
  'mg-change-editor.c',
  'mg-changes-panel.c',
  'mg-find-panel.c',
  'mg-goal-prompt.c',
  'mg-presentation.c',
  'mg-presentation-moves.c',
  'mg-sure-panel.c',
  'mg-what-if-panel.c',
)

window_resources += gnome.compile_resources('presentation-resources', 'presentation.gresource.xml',
  c_name: 'mg_presentation',
)
