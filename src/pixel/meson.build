pixel_lib = static_library('pb-pixel', 'frame.c', 'pattern.c', include_directories: src_inc)
pixel_dep = declare_dependency(link_with: pixel_lib, include_directories: src_inc)
layers += [['pixel', pixel_lib, []]]
