core_libraries += dependency('xlsxwriter', include_type: 'system')
core_sources += files(
  'mg-book.c',
  'mg-book-chart.c',
  'mg-csv-write.c',
  'mg-json-write.c',
  'mg-lines.c',
  'mg-rows.c',
  'mg-rows-curve.c',
  'mg-rows-inputs.c',
  'mg-rows-items.c',
  'mg-rows-plans.c',
  'mg-summary.c',
  'mg-text-write.c',
  'mg-workbook-write.c',
)
