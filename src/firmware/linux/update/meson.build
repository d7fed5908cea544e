update_sources = files('launcher.c', 'update.c') + slot_files_sources
controller_sources += update_sources
