test('import-dialog', on_desktop,
  args: [python.full_path(), '-m', 'pytest', '-p', 'no:cacheprovider', files('test_import.py')],
  depends: executable('import-demo', 'import-demo.c', dependencies: import_dep),
  env: test_environment,
  suite: 'gui',
  timeout: 600,
)
