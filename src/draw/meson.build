draw_sources = files('canvas.c', 'style.c', 'text-cache.c')
subdir('chart')

draw_uses = [gio_dep, cairo_dep, pango_dep, m_dep]
draw_lib = static_library('pb-draw', draw_sources, include_directories: src_inc, dependencies: draw_uses)
draw_dep = declare_dependency(link_with: draw_lib, include_directories: src_inc, dependencies: draw_uses)
layers += [['draw', draw_lib, draw_uses]]
