virtual_sources += files('ch341a.c', 'plug.c', 'tiny-usb.c')
