stock_sources += files('driver.c', 'image.c', 'isp.c')
