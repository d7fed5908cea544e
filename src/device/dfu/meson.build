device_sources += files('flash.c', 'image.c', 'requests.c')
