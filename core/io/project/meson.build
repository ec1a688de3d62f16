core_libraries += dependency('json-glib-1.0', include_type: 'system')
core_sources += files(
  'mg-draft.c',
  'mg-file-access.c',
  'mg-file-output.c',
  'mg-file.c',
  'mg-json-text.c',
  'mg-member-writer.c',
  'mg-members.c',
  'mg-project-lists.c',
  'mg-project-read.c',
  'mg-project-write.c',
  'mg-upgrade.c',
)
