draw_sources += files('recording.c', 'strip.c', 'trace.c', 'view.c')
