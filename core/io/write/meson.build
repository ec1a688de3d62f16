core_sources += files(
  'mg-csv-write.c',
  'mg-json-write.c',
  'mg-lines.c',
  'mg-rows.c',
  'mg-rows-curve.c',
  'mg-rows-items.c',
  'mg-text-write.c',
)
