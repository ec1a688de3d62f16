core_sources += files(
  'mg-columns.c',
  'mg-faults.c',
  'mg-formula.c',
  'mg-level-table.c',
  'mg-project.c',
  'mg-roles.c',
  'mg-scenario.c',
  'mg-table.c',
)

core_libraries += dependency('muparser', include_type: 'system')
