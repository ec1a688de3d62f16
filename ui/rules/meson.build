window_sources += files(
  'mg-rule-list.c',
  'mg-rule-row.c',
  'mg-rule-sentence.c',
  'mg-rule-status.c',
  'mg-rule-subjects.c',
)

window_resources += gnome.compile_resources('rules-resources', 'rules.gresource.xml',
  c_name: 'mg_rules',
)
