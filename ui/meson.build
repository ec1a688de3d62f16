ui_includes = include_directories('.')

subdir('help')
subdir('import')
subdir('plot')
subdir('export')
subdir('sheet')
