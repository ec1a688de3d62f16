core_sources += files(
  'mg-certificate.c',
  'mg-choice.c',
  'mg-cloud-outline.c',
  'mg-cloud.c',
  'mg-curve-search.c',
  'mg-curve.c',
  'mg-front.c',
  'mg-hull.c',
  'mg-levels.c',
  'mg-selection.c',
  'mg-sort.c',
  'mg-staircase.c',
  'mg-step-histogram.c',
  'mg-step-limit.c',
  'mg-stretch.c',
)

subdir('exact')
subdir('rules')
