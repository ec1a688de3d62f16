subdir('project')
subdir('read')
