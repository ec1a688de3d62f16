# Shared by both programs.
input_options_sources = files('mg-input-options.c')

cli = executable('marginal-cli',
  'cli/main.c',
  'cli/mg-arguments.c',
  'cli/mg-commands.c',
  'cli/mg-risk-options.c',
  'cli/mg-terminal.c',
  input_options_sources,
  c_args: strict,
  dependencies: export_dep,
  install: true,
)

window = executable('marginal', 'main.c', input_options_sources,
  c_args: strict,
  dependencies: window_dep,
  install: true,
)
