executable('bench-core', 'bench-core.c', dependencies: core_dep)
