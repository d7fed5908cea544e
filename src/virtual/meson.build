virtual_uses = [device_dep, firmware_dep]
virtual_lib = static_library('pb-virtual', 'board.c', 'discovery.c', 'memory.c', 'model.c', 'transport.c',
  dependencies: virtual_uses,
)
virtual_dep = declare_dependency(link_with: virtual_lib, dependencies: virtual_uses)
layers += [['virtual', virtual_lib, virtual_uses]]
