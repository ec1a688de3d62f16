foreach name : ['amounts', 'time-units', 'columns', 'rule-edits']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: core_dep),
    env: test_environment,
    suite: 'core',
  )
endforeach
