test('reference-cases', find_program('reference-cases.sh'),
  args: [meson.project_source_root() / '..' / 'shared', cli],
  env: test_environment,
  suite: 'core',
  timeout: 600,
)
