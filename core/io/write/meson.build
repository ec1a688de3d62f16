core_libraries += dependency('xlsxwriter', include_type: 'system')
core_libraries += dependency('zlib', include_type: 'system')
core_sources += files(
  'mg-book-chart.c',
  'mg-book-headers.c',
  'mg-book-long-sheet.c',
  'mg-book-pack.c',
  'mg-book-risk.c',
  'mg-book.c',
  'mg-csv-write.c',
  'mg-json-rules.c',
  'mg-json-sites.c',
  'mg-json-write.c',
  'mg-lines.c',
  'mg-risk-write.c',
  'mg-text-write.c',
  'mg-workbook-write.c',
  'mg-zip-writer.c',
)
