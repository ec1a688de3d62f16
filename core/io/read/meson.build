core_sources += files(
  'mg-number-reader.c',
)
