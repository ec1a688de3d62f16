core_libraries += dependency('xlsxwriter', include_type: 'system')
core_sources += files(
  'mg-book-chart.c',
  'mg-book-check.c',
  'mg-book.c',
  'mg-csv-write.c',
  'mg-json-write.c',
  'mg-lines.c',
  'mg-text-write.c',
  'mg-workbook-write.c',
)
