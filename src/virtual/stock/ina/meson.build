virtual_sources += files('ina.c')
