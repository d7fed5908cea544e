formats_sources += files(
  'detect.c', 'displays.c', 'edid-hex.c', 'edid.c', 'fbset.c', 'gather.c', 'import.c', 'json.c',
  'mode-text.c', 'to-panel.c',
)
