core_sources += files(
  'mg-reason.c',
  'mg-rows-curve.c',
  'mg-rows-inputs.c',
  'mg-rows-items.c',
  'mg-rows-plans.c',
  'mg-rows.c',
  'mg-summary.c',
  'mg-words.c',
)
