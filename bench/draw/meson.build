benchmarks += [['redraw', draw_dep]]
