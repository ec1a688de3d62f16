test('examples', python,
  args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', files('test_examples.py')],
  depends: cli,
  env: test_environment,
  suite: 'core',
  timeout: 120,
)
