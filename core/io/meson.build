subdir('project')
subdir('read')
subdir('write')
