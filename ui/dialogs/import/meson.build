# Registered by hand, since nothing else would draw them out of the archive.
import_resources = gnome.compile_resources('import-resources', 'import.gresource.xml',
  c_name: 'mg_import',
  extra_args: '--manual-register',
)

import_library = static_library('marginal-import',
  'mg-choice.c',
  'mg-finding-row.c',
  'mg-import.c',
  'mg-import-cells.c',
  'mg-import-columns.c',
  'mg-import-dialog.c',
  'mg-import-template.c',
  'mg-stale-options.c',
  import_resources,
  c_args: strict,
  include_directories: ui_includes,
  dependencies: common_dep,
)
import_dep = declare_dependency(
  link_with: import_library,
  include_directories: ui_includes,
  dependencies: common_dep,
)
