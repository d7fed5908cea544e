inspect_sources += files('arithmetic.c', 'label.c', 'readings.c', 'response.c', 'spotread.c', 'tables.c')
