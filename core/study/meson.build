core_sources += files(
  'mg-answer.c',
  'mg-decision.c',
  'mg-evaluator.c',
  'mg-groups.c',
  'mg-level-list.c',
  'mg-plan-held.c',
  'mg-plan.c',
  'mg-problem-read.c',
  'mg-problem.c',
  'mg-result-steps.c',
  'mg-result.c',
  'mg-shape-check.c',
  'mg-sites-merge.c',
  'mg-sites-read.c',
  'mg-sites.c',
  'mg-stocking.c',
  'mg-study-warnings.c',
  'mg-study.c',
  'mg-tabulate.c',
  'mg-units.c',
)

subdir('analyses')
