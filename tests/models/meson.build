test('deepening',
  executable('test-deepening', 'test-deepening.c', dependencies: core_dep),
  env: test_environment,
  suite: 'core',
  timeout: 120,
)

test('ruled-study',
  executable('test-ruled-study', 'test-ruled-study.c', dependencies: core_dep),
  env: test_environment,
  suite: 'core',
  timeout: 120,
)

foreach name : ['models', 'formulas', 'exact', 'limits', 'proofs', 'properties', 'rules', 'rule_properties',
                'bounds', 'depot', 'queues', 'response', 'stock']
  test('maths-' + name, python,
    args: ['-m', 'pytest', '-p', 'no:cacheprovider', files('test_@0@.py'.format(name))],
    depends: cli,
    env: test_environment,
    suite: 'core',
    timeout: 300,
  )
endforeach
