core_sources += files(
  'mg-certificate.c',
  'mg-choice.c',
  'mg-cloud.c',
  'mg-curve-search.c',
  'mg-curve.c',
  'mg-forecast.c',
  'mg-front.c',
  'mg-hull.c',
  'mg-levels.c',
  'mg-rope.c',
  'mg-sort.c',
  'mg-staircase.c',
  'mg-survey.c',
)

subdir('exact')
