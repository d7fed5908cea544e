stock_sources += files('backup.c', 'device.c', 'file.c', 'held.c', 'meter.c', 'setup.c', 'spec.c', 'tap.c')
