app_sources += files('texture.c')
