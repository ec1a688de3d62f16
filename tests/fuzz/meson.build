fuzz_dependencies = [core_dep, dependency('libgsf-1', include_type: 'system')]

foreach target : ['number', 'project', 'text', 'workbook', 'xls']
  sources = ['fuzz.c', 'fuzz-@0@.c'.format(target)]
  test('corpus-' + target,
    executable('replay-' + target, sources, 'replay.c', dependencies: fuzz_dependencies),
    args: meson.current_source_dir() / 'corpus' / target,
    env: test_environment,
    suite: 'core',
  )
  # Built by ./dev fuzz.
  if cc.get_id() == 'clang'
    executable('fuzz-' + target, sources,
      dependencies: fuzz_dependencies,
      link_args: '-fsanitize=fuzzer',
      build_by_default: false,
    )
  endif
endforeach
