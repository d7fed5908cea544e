protocol_sources = files('gud-wire.c', 'protocol.c', 'wire.c')
protocol_lib = static_library('pb-protocol', protocol_sources, include_directories: src_inc)
protocol_dep = declare_dependency(link_with: protocol_lib, include_directories: src_inc)
layers += [['protocol', protocol_lib, []]]

firmware_sources = files(
  'check.c', 'config.c', 'controller.c', 'display.c', 'protect.c', 'sequence.c', 'store.c', 'stream.c',
)
firmware_lib = static_library('pb-firmware', firmware_sources, dependencies: protocol_dep)
firmware_dep = declare_dependency(link_with: firmware_lib, dependencies: protocol_dep)
layers += [['firmware', firmware_lib, [protocol_dep]]]
