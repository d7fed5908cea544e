virtual_sources += files('firmware.c', 'nor.c', 'scaler.c')
