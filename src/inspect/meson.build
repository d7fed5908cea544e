inspect_uses = [core_dep, device_dep, formats_dep]
inspect_sources = []
subdir('optics')
subdir('plan')
inspect_lib = static_library('pb-inspect', inspect_sources, dependencies: inspect_uses)
inspect_dep = declare_dependency(link_with: inspect_lib, dependencies: inspect_uses)
layers += [['inspect', inspect_lib, inspect_uses]]
