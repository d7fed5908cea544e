virtual_sources += files('eeprom.c', 'ptn3460.c')
