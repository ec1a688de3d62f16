core_sources += files(
  'mg-answer.c',
  'mg-decision.c',
  'mg-groups.c',
  'mg-level-list.c',
  'mg-plan.c',
  'mg-problem.c',
  'mg-result-risk.c',
  'mg-result-rules.c',
  'mg-result-steps.c',
  'mg-result.c',
  'mg-shift.c',
  'mg-study-warnings.c',
  'mg-study.c',
  'mg-trade.c',
)

subdir('analyses')
subdir('items')
subdir('risk')
subdir('rules')
subdir('sites')
