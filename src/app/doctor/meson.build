app_sources += files('doctor-dialog.c')
