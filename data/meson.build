data_dir = get_option('datadir')

subdir('examples')
subdir('po')

translated_files = []
foreach file : [
  ['.desktop', '.desktop', 'desktop', 'applications'],
  ['.metainfo.xml', '.metainfo.xml', 'xml', 'metainfo'],
  ['.mime.xml', '.xml', 'xml', 'mime/packages'],
]
  translated_files += i18n.merge_file(
    input: app_id + file[0] + '.in',
    output: app_id + file[1],
    type: file[2],
    po_dir: 'po',
    install: true,
    install_dir: data_dir / file[3],
  )
endforeach

install_data('icons' / app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg',
  install_dir: data_dir / 'icons/hicolor/symbolic/apps',
)

# The copy compiled here serves the program until it is installed.
schema = files(app_id + '.gschema.xml')
compiled_schemas = gnome.compile_schemas(build_by_default: true, depend_files: schema)
install_data(schema, install_dir: data_dir / 'glib-2.0/schemas')

install_man('man/marginal.1', 'man/marginal-cli.1')

# Bash looks for a file with the command's name.
completions_dir = data_dir / 'bash-completion/completions'
install_data('marginal.bash', rename: 'marginal', install_dir: completions_dir)
install_symlink('marginal-cli', pointing_to: 'marginal', install_dir: completions_dir)

install_subdir('../docs', strip_directory: true, install_dir: data_dir / 'doc/marginal')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
