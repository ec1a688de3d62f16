core_sources += files(
  'mg-plan-held.c',
  'mg-sites-merge.c',
  'mg-sites-read.c',
  'mg-sites.c',
  'mg-stocking.c',
)
