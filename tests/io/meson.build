open_probe = executable('open-probe', 'open-probe.c', dependencies: core_dep)
subdir('dialog')
