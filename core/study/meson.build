core_sources += files(
  'mg-answer.c',
  'mg-evaluator.c',
  'mg-groups.c',
  'mg-plan.c',
  'mg-problem-read.c',
  'mg-problem.c',
  'mg-shape-check.c',
  'mg-study-complete.c',
  'mg-study.c',
  'mg-units.c',
)
