core_sources += files(
  'mg-amount.c',
  'mg-columns.c',
  'mg-computed.c',
  'mg-entries.c',
  'mg-faults.c',
  'mg-force.c',
  'mg-formula-scan.c',
  'mg-formula-text.c',
  'mg-formula.c',
  'mg-history.c',
  'mg-level-table.c',
  'mg-period.c',
  'mg-project-columns.c',
  'mg-project.c',
  'mg-roles.c',
  'mg-rule.c',
  'mg-scenario.c',
  'mg-table.c',
  'mg-time-unit.c',
)

core_libraries += dependency('muparser', include_type: 'system')
