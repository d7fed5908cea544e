controller_sources = []
subdir('update')
