test('help', on_desktop,
  args: [python.full_path(), '-m', 'pytest', '-p', 'no:cacheprovider', files('test_help.py')],
  depends: executable('help-demo', 'help-demo.c', dependencies: help_dep),
  env: test_environment,
  suite: 'gui',
  timeout: 300,
)
