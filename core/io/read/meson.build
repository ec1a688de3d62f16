core_libraries += [
  cc.find_library('csv', has_headers: 'csv.h'),
  dependency('libgsf-1', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
]
core_sources += files(
  'mg-data-rows.c',
  'mg-decimal-mark.c',
  'mg-decode.c',
  'mg-gather.c',
  'mg-grid.c',
  'mg-header.c',
  'mg-layout.c',
  'mg-model-choice.c',
  'mg-number-reader.c',
  'mg-open.c',
  'mg-preview.c',
  'mg-reading.c',
  'mg-split.c',
)
