pixel_sources += files('font.c', 'geometry.c', 'levels.c', 'marks.c', 'pictures.c', 'table.c', 'test-card.c')
