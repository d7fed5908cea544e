stock_sources += files('bus.c')
