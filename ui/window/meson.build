window_sources += files(
  'mg-recent.c',
  'mg-scenario-dialog.c',
  'mg-settings-dialog.c',
  'mg-welcome.c',
  'mg-window-actions.c',
  'mg-window-menus.c',
  'mg-window-open.c',
  'mg-window-save.c',
  'mg-window.c',
  'mg-workbench.c',
)

window_resources += gnome.compile_resources('window-resources', 'window.gresource.xml',
  source_dir: ['.', meson.project_source_root() / 'data/icons'],
  c_name: 'mg_window',
)
