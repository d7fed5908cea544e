app_sources += files(
  'full-screen.c', 'gallery.c', 'parameters.c', 'patterns-page.c', 'player.c', 'preview.c', 'probe.c', 'texture.c',
)
app_sources += gnome.compile_resources('patterns-resources', ui_dir / 'patterns/patterns.gresource.xml',
  source_dir: ui_dir / 'patterns', c_name: 'pb_patterns_ui')
