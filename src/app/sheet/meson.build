app_sources += files('doubt-cards.c', 'pdf-page.c', 'pdf-view.c', 'reading.c', 'sheet-view.c', 'text-view.c')
