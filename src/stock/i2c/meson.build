stock_sources += files('adapter.c', 'bus.c', 'ch341a.c', 'common.c', 'i2c-dev.c', 'kernel-bus.c', 'tiny-usb.c')
