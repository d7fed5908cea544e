app_sources += files('compare-dialog.c', 'filter-button.c')
app_sources += gnome.compile_resources('catalog-resources', ui_dir / 'catalog/catalog.gresource.xml',
  source_dir: ui_dir / 'catalog', c_name: 'pb_catalog_ui')
