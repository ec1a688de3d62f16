# `./dev pot` writes POTFILES and the template.
i18n.gettext('marginal', preset: 'glib')
