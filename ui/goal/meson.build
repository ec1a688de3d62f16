window_sources += files(
  'mg-advice-actions.c',
  'mg-advice-row.c',
  'mg-advice.c',
  'mg-answer-bar.c',
  'mg-headline.c',
  'mg-figures.c',
  'mg-goal-field.c',
  'mg-notice.c',
  'mg-warnings.c',
  'mg-what-if.c',
)

window_resources += gnome.compile_resources('goal-resources', 'goal.gresource.xml',
  c_name: 'mg_goal',
)
