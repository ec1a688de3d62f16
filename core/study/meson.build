core_sources += files(
  'mg-answer.c',
  'mg-evaluator.c',
  'mg-groups.c',
  'mg-level-list.c',
  'mg-plan.c',
  'mg-problem-read.c',
  'mg-problem.c',
  'mg-result-steps.c',
  'mg-result.c',
  'mg-study-complete.c',
  'mg-study.c',
  'mg-units.c',
)
