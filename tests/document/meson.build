test('examples', python,
  args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', files('test_examples.py')],
  depends: cli,
  env: test_environment,
  suite: 'core',
  timeout: 120,
)

fixture = static_library('fixture', 'fixture.c', 'random-edits.c', dependencies: [core_dep, home_dep])

# The suite 'threads' is run once more, under ThreadSanitizer.
foreach name : ['autosave', 'document', 'goal-text', 'goals', 'item-list', 'results', 'rule-edits', 'risk', 'sequences']
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      link_with: fixture,
      dependencies: [core_dep, home_dep],
    ),
    env: test_environment,
    suite: ['core', 'threads'],
    timeout: 300,
  )
endforeach
