ui_includes = include_directories('.')

subdir('import')
subdir('plot')
subdir('export')
subdir('sheet')
