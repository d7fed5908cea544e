i18n.gettext('panelbench', preset: 'glib')
