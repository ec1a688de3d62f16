test('sources', python,
  args: ['-m', 'pytest', '-p', 'no:cacheprovider', files('test_sources.py')],
  env: test_environment,
  suite: 'install',
)

test('install', on_desktop,
  args: [python.full_path(), '-m', 'pytest', '-p', 'no:cacheprovider', files('test_install.py')],
  env: test_environment,
  suite: 'install',
  timeout: 300,
)

test('library', python,
  args: ['-m', 'pytest', '-p', 'no:cacheprovider', files('test_library.py')],
  env: test_environment,
  suite: 'install',
  timeout: 120,
)

# The test builds it against the install. This target gives the linter its flags.
executable('allocate', '../../docs/allocate.c', dependencies: core_dep, build_by_default: false)
