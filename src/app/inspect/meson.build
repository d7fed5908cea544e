app_sources += files('inspect-page.c')
app_sources += gnome.compile_resources('inspect-resources', ui_dir / 'inspect/inspect.gresource.xml',
  source_dir: ui_dir / 'inspect', c_name: 'pb_inspect_ui')
