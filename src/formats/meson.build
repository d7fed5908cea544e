formats_uses = [core_dep]
formats_lib = static_library('pb-formats', 'export.c', 'modeline.c', dependencies: formats_uses)
formats_dep = declare_dependency(link_with: formats_lib, dependencies: formats_uses)
layers += [['formats', formats_lib, formats_uses]]
