open_probe = executable('open-probe', 'open-probe.c', dependencies: core_dep)
grid_probe = executable('grid-probe', 'grid-probe.c', dependencies: core_dep)

foreach name : ['layouts', 'limits', 'projects', 'text', 'workbooks', 'cells', 'xls', 'guesses', 'meanings', 'rule_columns', 'rule_sheets', 'quotas', 'link_notes', 'cell_comments', 'capital_plans', 'joined_sheets', 'bare_units', 'sheets', 'spending', 'stated_moves', 'channel_headers', 'elasticity', 'history', 'idle_columns']
  test('read-' + name, python,
    args: ['-m', 'pytest', '-p', 'no:cacheprovider', files('test_@0@.py'.format(name))],
    depends: [open_probe, grid_probe, cli],
    env: test_environment,
    suite: 'core',
    timeout: 300,
  )
endforeach

foreach name : ['numbers', 'saving']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [core_dep, home_dep]),
    env: test_environment,
    suite: 'core',
  )
endforeach

subdir('dialog')
