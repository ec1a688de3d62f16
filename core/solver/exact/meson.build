core_sources += files(
  'mg-count-bound.c',
  'mg-exact.c',
  'mg-fractional-bound.c',
  'mg-shortlist-search.c',
  'mg-shortlist.c',
)
