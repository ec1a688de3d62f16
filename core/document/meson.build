core_sources += files(
  'mg-autosave.c',
  'mg-document.c',
  'mg-edit-items.c',
  'mg-edit-levels.c',
  'mg-edit-rules.c',
  'mg-goal-text.c',
  'mg-goals.c',
  'mg-item-list.c',
  'mg-rule-lines.c',
  'mg-solving.c',
)
