core_sources += files(
  'mg-file.c',
)
