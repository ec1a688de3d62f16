ui_includes = include_directories('.')

subdir('help')
subdir('plot')
subdir('export')
subdir('sheet')
subdir('common')
subdir('dialogs/import')
subdir('dialogs/export')

window_sources = []
window_resources = []
foreach folder : ['chart', 'inputs', 'goal', 'rules', 'results', 'presentation', 'window']
  subdir(folder)
endforeach

window_uses = [common_dep, export_ui_dep, help_dep, import_dep]
window_dep = declare_dependency(
  link_with: static_library('marginal-window', window_sources,
    c_args: strict,
    dependencies: window_uses,
  ),
  sources: [window_resources, example_resources],
  dependencies: window_uses,
)
