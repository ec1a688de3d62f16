core_sources += files(
  'mg-rule-clash.c',
  'mg-rule-limits.c',
  'mg-rulebook-read.c',
  'mg-rulebook.c',
  'mg-ruled-curve.c',
)
