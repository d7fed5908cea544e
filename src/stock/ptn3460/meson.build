stock_sources += files('edid-memory.c', 'eeprom.c', 'plan.c', 'ptn3460.c')
