example_resources = gnome.compile_resources('example-resources', 'examples.gresource.xml',
  c_name: 'mg_examples',
)

install_subdir('.',
  exclude_files: ['examples.gresource.xml', 'meson.build'],
  strip_directory: true,
  install_dir: data_dir / 'marginal/examples',
)
