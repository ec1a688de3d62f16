executable('bench-core', 'bench-core.c', dependencies: core_dep)
executable('bench-knapsack', 'bench-knapsack.c', dependencies: core_dep)
executable('bench-window', 'bench-window.c', dependencies: window_dep)
