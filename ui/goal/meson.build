window_sources += files(
  'mg-answer-bar.c',
  'mg-figures.c',
  'mg-goal-field.c',
  'mg-notice.c',
  'mg-warnings.c',
)
