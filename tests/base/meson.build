test('decimal', executable('test-decimal', 'test-decimal.c', dependencies: core_dep),
  env: test_environment,
  suite: 'core',
)

home_dep = declare_dependency(
  link_with: static_library('home', 'home.c', dependencies: gio_dep),
  include_directories: '.',
)
