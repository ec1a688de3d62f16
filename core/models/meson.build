core_sources += files(
  'mg-columns.c',
  'mg-erlang.c',
  'mg-level-table.c',
  'mg-model.c',
  'mg-model-projects.c',
  'mg-model-redundancy.c',
  'mg-model-sampling.c',
  'mg-model-service-level.c',
  'mg-model-spares.c',
  'mg-model-staffing.c',
  'mg-project.c',
  'mg-table.c',
)
