subdir('project')
subdir('read')
subdir('write')
core_sources += files('read/mg-mentions.c','read/mg-musts.c','read/mg-build-rule-columns.c')
