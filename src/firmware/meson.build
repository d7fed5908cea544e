protocol_sources = files('gud-wire.c', 'protocol.c', 'wire.c')
protocol_lib = static_library('pb-protocol', protocol_sources, include_directories: src_inc)
protocol_dep = declare_dependency(link_with: protocol_lib, include_directories: src_inc)
layers += [['protocol', protocol_lib, []]]

firmware_dep = protocol_dep
