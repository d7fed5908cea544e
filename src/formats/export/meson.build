formats_sources += files(
  'c-header.c', 'devicetree.c', 'edid.c', 'export.c', 'fb-modes.c', 'fit.c', 'options.c', 'panel-simple.c',
  'size.c', 'sn65dsi8x.c', 'sn65dsi8x-registers.c', 'sn65dsi8x-text.c', 'source-text.c', 'u-boot.c', 'x11.c',
)
