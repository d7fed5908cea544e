app_sources += files('pdf-page.c', 'pdf-view.c', 'sheet-view.c', 'text-view.c')
