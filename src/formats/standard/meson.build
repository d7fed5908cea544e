formats_sources += files('cvt.c', 'dmt.c', 'standard.c')
