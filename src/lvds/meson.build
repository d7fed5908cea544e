lvds_lib = static_library('pb-lvds', 'mapping.c', include_directories: src_inc)
lvds_dep = declare_dependency(link_with: lvds_lib, include_directories: src_inc)
layers += [['lvds', lvds_lib, []]]
