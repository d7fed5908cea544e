draw_sources = files(
  'beat.c', 'canvas.c', 'diagram.c', 'gauge.c', 'link.c', 'marks.c', 'pinout.c', 'power.c', 'save.c', 'scene.c',
  'style.c', 'text-cache.c', 'timing.c', 'timing-frame.c', 'timing-waves.c', 'window.c',
  'lamp-waveform.c', 'sequence-capture.c',
)
subdir('chart')
subdir('report')

draw_uses = [inspect_dep, core_dep, cairo_dep, pango_dep, m_dep]
draw_lib = static_library('pb-draw', draw_sources, include_directories: src_inc, dependencies: draw_uses)
draw_dep = declare_dependency(link_with: draw_lib, include_directories: src_inc, dependencies: draw_uses)
layers += [['draw', draw_lib, draw_uses]]
