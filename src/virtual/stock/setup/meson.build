virtual_sources += files('bench.c', 'rails.c')
