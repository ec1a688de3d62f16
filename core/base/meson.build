core_sources += files(
  'mg-decimal.c',
  'mg-error.c',
  'mg-format.c',
  'mg-guard.c',
  'mg-job.c',
  'mg-memory.c',
  'mg-parallel.c',
  'mg-shared.c',
)
