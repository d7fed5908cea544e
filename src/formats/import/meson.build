formats_sources += files('import.c')
