controller_sources += files('launcher.c', 'update.c') + slot_files_sources
