core_sources += files(
  'mg-evaluator.c',
  'mg-item-figures.c',
  'mg-problem-bounds.c',
  'mg-problem-read.c',
  'mg-shape-check.c',
  'mg-staff-today.c',
  'mg-step-size.c',
  'mg-tabulate.c',
  'mg-units.c',
  'mg-unused.c',
)
