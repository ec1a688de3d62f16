instances = static_library('instances', 'instance.c', dependencies: core_dep)

# With "-m thorough" each of these tries far more seeds.
foreach name : ['curve', 'note', 'exact', 'selection', 'cloud']
  test('solver-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      link_with: instances,
      dependencies: core_dep,
    ),
    # Meson has malloc scribble on new memory, which takes minutes with thousands of clouds.
    env: test_environment + (name == 'cloud' ? {'MALLOC_PERTURB_': '0'} : {}),
    suite: 'core',
    timeout: 120,
  )
endforeach

test('solver-rules',
  executable('test-rules', 'test-rules.c', 'ruled-instance.c',
    link_with: instances,
    dependencies: core_dep,
  ),
  env: test_environment,
  suite: 'core',
  timeout: 300,
)
