export_ui_library = static_library('export-ui',
  'mg-export-chooser.c',
  'mg-export-print.c',
  'mg-export-run.c',
  'mg-export-ui.c',
  c_args: strict,
  dependencies: [common_dep, export_dep],
)
export_ui_dep = declare_dependency(
  link_with: export_ui_library,
  dependencies: [common_dep, export_dep],
)
