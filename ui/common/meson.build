# Registered by hand, since nothing else would draw them out of the archive.
common_resources = gnome.compile_resources('common-resources', 'common.gresource.xml',
  c_name: 'mg_common',
  extra_args: '--manual-register',
)

common_uses = [plot_dep, sheet_dep]
common_dep = declare_dependency(
  link_with: static_library('marginal-common',
    'mg-dialog.c',
    'mg-dialogs.c',
    'mg-item-picker.c',
    'mg-pane.c',
    'mg-precision.c',
    'mg-progress-dialog.c',
    'mg-widgets.c',
    'mg-workspace.c',
    common_resources,
    c_args: strict,
    dependencies: common_uses,
  ),
  dependencies: common_uses,
)
