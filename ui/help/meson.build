# The manual's pages for users, in the order of the help window's list.
help_pages = ['tutorial', 'window', 'files', 'models', 'depot', 'rules', 'risk', 'method', 'exports', 'cli', 'project-format']
help_entries = []
foreach page : help_pages
  help_entries += '<file compressed="true">@0@.md</file>'.format(page)
endforeach

help_resources = gnome.compile_resources('help-resources',
  configure_file(
    input: 'help.gresource.xml.in',
    output: 'help.gresource.xml',
    configuration: {'FILES': ''.join(help_entries)},
  ),
  c_name: 'mg_manual',
  source_dir: ['.', '../../docs'],
)

help_library = static_library('help',
  'mg-about.c',
  'mg-help.c',
  'mg-markdown.c',
  'mg-page-view.c',
  help_resources,
  c_args: [strict, '-DMG_HELP_PAGES="@0@"'.format(' '.join(help_pages))],
  include_directories: ui_includes,
  dependencies: [adwaita_dep, dependency('md4c', include_type: 'system')],
)
help_dep = declare_dependency(
  link_with: help_library,
  include_directories: ui_includes,
  dependencies: adwaita_dep,
)
