window_sources += files(
  'mg-allocation-page.c',
  'mg-compare-page.c',
  'mg-details.c',
  'mg-groups-page.c',
  'mg-quotients-page.c',
  'mg-result-table.c',
  'mg-spending-page.c',
  'mg-steps-page.c',
)
