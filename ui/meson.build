ui_includes = include_directories('.')

subdir('plot')
subdir('sheet')
