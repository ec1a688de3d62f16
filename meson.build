project('marginal', 'c',
  version: '1.0.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'buildtype=debugoptimized', 'warning_level=2'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
app_id = 'org.marginal.Marginal'

add_project_arguments(
  '-DGETTEXT_PACKAGE="marginal"',
  '-DG_LOG_DOMAIN="Marginal"',
  '-DMG_VERSION="@0@"'.format(meson.project_version()),
  '-DMG_APP_ID="@0@"'.format(app_id),
  '-DMG_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Compensated sums need each operation rounded on its own.
  '-ffp-contract=off',
  '-Wno-unused-parameter', '-Wno-missing-field-initializers',
  language: 'c',
)

# For the product's source; tests are built without them.
strict = [
  '-Wfloat-conversion', '-Wformat=2', '-Wmissing-prototypes', '-Wold-style-definition',
  '-Wpointer-arith', '-Wshadow', '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
]

math_dep = cc.find_library('m')
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
pango_dep = dependency('pangocairo', include_type: 'system')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')

subdir('core')
subdir('data')
subdir('ui')
subdir('app')
subdir('tests')

# For `./dev run` and `./dev deb`, which have no use for the tests.
alias_target('programs', window, cli, compiled_schemas)
alias_target('installed', window, cli, public_library, translated_files, translations)
