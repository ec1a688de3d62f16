core_sources += files(
  'mg-cell-escape.c',
  'mg-decimal.c',
  'mg-error.c',
  'mg-format.c',
  'mg-job.c',
  'mg-memory.c',
  'mg-parallel.c',
  'mg-shared.c',
)
