core_sources += files(
  'mg-closed-form.c',
  'mg-erlang.c',
  'mg-model-formula.c',
  'mg-model-projects.c',
  'mg-model-redundancy.c',
  'mg-model-sampling.c',
  'mg-model-service-level.c',
  'mg-model-spares.c',
  'mg-model-staffing.c',
  'mg-model-table.c',
  'mg-model.c',
)