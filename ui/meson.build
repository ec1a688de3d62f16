ui_includes = include_directories('.')

subdir('help')
subdir('plot')
subdir('export')
subdir('dialogs/import')
subdir('dialogs/export')
subdir('sheet')

window_sources = []
window_resources = []
foreach folder : ['common', 'chart', 'inputs', 'goal', 'results', 'window']
  subdir(folder)
endforeach

window_uses = [export_ui_dep, help_dep, import_dep, plot_dep, sheet_dep]
window_dep = declare_dependency(
  link_with: static_library('marginal-window', window_sources,
    c_args: strict,
    dependencies: window_uses,
  ),
  sources: [window_resources, example_resources],
  dependencies: window_uses,
)
