app_sources += files('journal.c', 'recovery.c', 'settings.c', 'usb-permissions.c')
