inspect_sources += files('arithmetic.c', 'label.c', 'response.c')
