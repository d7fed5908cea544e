inspect_sources += files('label.c')
