test('sheet-tsv',
  executable('test-sheet-tsv', 'test-sheet-tsv.c', dependencies: sheet_dep),
  env: test_environment,
  suite: 'core',
)

test('sheet', on_desktop,
  args: [python.full_path(), '-m', 'pytest', '-p', 'no:cacheprovider', files('test_sheet.py')],
  depends: executable('sheet-demo', 'sheet-demo.c', dependencies: sheet_dep),
  env: test_environment,
  suite: 'gui',
  timeout: 600,
)

test('export-dialogs', on_desktop,
  args: [python.full_path(), '-m', 'pytest', '-p', 'no:cacheprovider', files('test_export.py')],
  depends: executable('export-demo', 'export-demo.c', dependencies: export_ui_dep),
  env: test_environment,
  suite: 'gui',
  timeout: 600,
)
subdir('help')
