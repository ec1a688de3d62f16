window_sources += files(
  'mg-allocation-page.c',
  'mg-compare-page.c',
  'mg-details.c',
  'mg-groups-page.c',
  'mg-leeway-line.c',
  'mg-page.c',
  'mg-quotients-page.c',
  'mg-risk-page.c',
  'mg-rows-view.c',
  'mg-rules-page.c',
  'mg-sites-page.c',
  'mg-spending-page.c',
  'mg-steps-page.c',
)

window_resources += gnome.compile_resources('results-resources', 'results.gresource.xml',
  c_name: 'mg_results',
)
