stock_sources += files('ina.c')
