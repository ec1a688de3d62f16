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

# Marginal's own programs link the archive, so they run from anywhere. This one is for others.
shared_library('marginal',
  link_whole: core_library,
  dependencies: [gio_dep, math_dep, core_libraries],
  version: meson.project_version(),
  install: true,
)

# The public headers are those that the umbrella header reaches.
foreach word : run_command(cc.cmd_array(), '-MM', '-MG', '-nostdinc', files('marginal.h'),
                           '-I', meson.current_source_dir(), check: true).stdout().split()
  header = word.split('/core/')[-1]
  if header.endswith('marginal.h') or header.contains('/mg-')
    install_headers(header, subdir: 'marginal', preserve_path: true)
  endif
endforeach

import('pkgconfig').generate(
  name: 'Marginal',
  filebase: 'marginal',
  description: 'Marginal allocation of a budget among items',
  subdirs: 'marginal',
  libraries: ['-L${libdir}', '-lmarginal', '-lm'],
  requires: 'gio-2.0 >= 2.74',
)
