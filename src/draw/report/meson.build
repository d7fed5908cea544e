draw_sources += files('axes.c', 'cie.c', 'gamma.c', 'page.c', 'points.c')
