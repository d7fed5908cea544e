stock_sources += files('sn65dsi8x.c')
