core_sources = []
core_libraries = [dependency('threads')]

subdir('base')
subdir('solver')
subdir('project')
subdir('models')
subdir('study')
subdir('text')
subdir('io')
subdir('document')

core_library = static_library('marginal', core_sources,
  c_args: strict,
  dependencies: [gio_dep, math_dep, core_libraries],
)
core_dep = declare_dependency(
  link_with: core_library,
  include_directories: '.',
  dependencies: [gio_dep, math_dep],
)

subdir('library')
