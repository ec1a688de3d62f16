test('reference-cases', find_program('reference-cases.sh'),
  args: [meson.project_source_root() / '..' / 'shared', cli],
  env: test_environment,
  suite: 'core',
  timeout: 600,
)

foreach topic : ['commands', 'tables', 'pictures', 'wording', 'risk', 'risk_exports', 'rule_exports', 'sites', 'spares', 'writing', 'long_numbers', 'forecasts', 'forecast_settings', 'rosters', 'surroundings']
  test('cli-' + topic, python,
    args: ['-m', 'pytest', '-p', 'no:cacheprovider', files('test_@0@.py'.format(topic))],
    depends: cli,
    env: test_environment,
    suite: 'core',
    timeout: 900,
  )
endforeach
