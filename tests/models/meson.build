test('deepening',
  executable('test-deepening', 'test-deepening.c', dependencies: core_dep),
  env: test_environment,
  suite: 'core',
  timeout: 120,
)
