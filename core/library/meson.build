# The library for other programs. Marginal's own link the archive, so they run from anywhere.
# What is public is listed: the headers here, the functions in exports.map, and every other name in
# tests/install/public-names.txt.
public_headers = [
  'base/mg-error.h',
  'base/mg-format.h',
  'base/mg-job.h',
  'base/mg-shared.h',
  'io/project/mg-file.h',
  'io/project/mg-project-file.h',
  'io/read/mg-open.h',
  'io/read/mg-preview.h',
  'io/write/mg-csv-write.h',
  'io/write/mg-json-write.h',
  'io/write/mg-lines.h',
  'library/mg-deprecated.h',
  'models/mg-model.h',
  'project/mg-cell.h',
  'project/mg-domain.h',
  'project/mg-faults.h',
  'project/mg-level-table.h',
  'project/mg-project.h',
  'project/mg-table.h',
  'solver/exact/mg-exact.h',
  'solver/mg-certificate.h',
  'solver/mg-choice.h',
  'solver/mg-cloud.h',
  'solver/mg-curve.h',
  'solver/mg-goal.h',
  'solver/mg-levels.h',
  'solver/mg-staircase.h',
  'study/mg-answer.h',
  'study/mg-plan.h',
  'study/mg-problem.h',
  'study/mg-study.h',
  'text/mg-rows.h',
]

install_headers('../marginal.h', subdir: 'marginal')
foreach header : public_headers
  install_headers('..' / header, subdir: 'marginal' / import('fs').parent(header))
endforeach

public_library = shared_library('marginal', 'mg-deprecated.c',
  c_args: strict,
  include_directories: '..',
  link_whole: core_library,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  dependencies: [gio_dep, math_dep, core_libraries],
  version: meson.project_version(),
  install: true,
)

import('pkgconfig').generate(
  name: 'Marginal',
  filebase: 'marginal',
  description: 'Marginal allocation of a budget among items',
  subdirs: 'marginal',
  libraries: ['-L${libdir}', '-lmarginal', '-lm'],
  requires: 'gio-2.0 >= 2.74',
)
