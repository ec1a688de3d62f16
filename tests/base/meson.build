test('decimal', executable('test-decimal', 'test-decimal.c', dependencies: core_dep),
  env: test_environment,
  suite: 'core',
)
