import_library = static_library('marginal-import',
  'mg-choice.c',
  'mg-import.c',
  'mg-import-dialog.c',
  'mg-import-table.c',
  c_args: strict,
  include_directories: ui_includes,
  dependencies: common_dep,
)
import_dep = declare_dependency(
  link_with: import_library,
  include_directories: ui_includes,
  dependencies: common_dep,
)
