foreach name : ['deciding', 'entering', 'layout', 'meeting', 'own_sheets', 'panes', 'presenting', 'risk', 'robustness', 'rules', 'sites', 'upgrading']
  test('window-' + name, on_desktop,
    args: [python.full_path(), '-m', 'pytest', '-p', 'no:cacheprovider', files('test_@0@.py'.format(name))],
    env: test_environment,
    suite: 'gui',
    timeout: 900,
  )
endforeach
