virtual_sources += files('display.c')
