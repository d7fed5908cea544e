app_sources += files('create-dialog.c', 'displays.c', 'drop.c', 'import-dialog.c', 'mode-row.c', 'starting-points.c')
app_sources += gnome.compile_resources('import-resources', ui_dir / 'import/import.gresource.xml',
  source_dir: ui_dir / 'import', c_name: 'pb_import_ui')
