virtual_uses = [device_dep, stock_dep, firmware_dep]
virtual_sources = files('board.c', 'discovery.c', 'fault.c', 'memory.c', 'model.c', 'spec.c', 'transport.c')
virtual_sources += slot_files_sources
subdir('gud')
subdir('stock')
virtual_lib = static_library('pb-virtual', virtual_sources, dependencies: virtual_uses)
virtual_dep = declare_dependency(link_with: virtual_lib, dependencies: virtual_uses)
layers += [['virtual', virtual_lib, virtual_uses]]

virtual_image = custom_target('virtual-image',
  input: 'demo-payload.txt',
  output: 'virtual-demo.dfu',
  command: [
    pack_image, '--model', 'virtual', '--version', meson.project_version() + '-demo', '@INPUT@', '@OUTPUT@',
  ],
  build_by_default: true,
  install: true,
  install_dir: image_dir,
)
