formats_sources += files(
  'c-header.c', 'devicetree.c', 'edid.c', 'export.c', 'fb-modes.c', 'fit.c', 'panel-simple.c', 'size.c',
  'source-text.c', 'u-boot.c', 'x11.c',
)
