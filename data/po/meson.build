# `./dev pot` writes POTFILES and the template.
translations = i18n.gettext('marginal', preset: 'glib')[0]
