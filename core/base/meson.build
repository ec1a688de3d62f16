core_sources += files(
  'mg-error.c',
  'mg-format.c',
  'mg-guard.c',
  'mg-job.c',
  'mg-parallel.c',
  'mg-shared.c',
)
