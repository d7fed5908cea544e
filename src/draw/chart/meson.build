draw_sources += files('strip.c', 'trace.c', 'view.c')
