core_sources += files(
  'mg-core-count.c',
  'mg-core-search.c',
  'mg-core.c',
  'mg-exact.c',
  'mg-rest.c',
)
