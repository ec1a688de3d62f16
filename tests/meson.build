# Debian's own interpreter sees the python3-* packages; one earlier on the PATH may not.
python = find_program('/usr/bin/python3', 'python3')

# Runs its arguments on a virtual desktop of their own.
on_desktop = find_program('e2e/run.sh')

test_environment = {
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'GIO_USE_VFS': 'local',
  'LC_ALL': 'C.UTF-8',
  'MARGINAL_BUILD': meson.project_build_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
}

# Suites: 'core' needs no display and is run again under the sanitizers; 'gui' starts its own Xvfb.
foreach folder : ['base', 'solver', 'project', 'models', 'io', 'fuzz', 'document', 'app', 'ui', 'e2e', 'install', 'bench']
  subdir(folder)
endforeach
