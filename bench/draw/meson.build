benchmarks += [['redraw', draw_dep], ['day', draw_dep]]
