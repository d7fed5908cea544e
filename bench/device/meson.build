benchmarks += [['record', [virtual_dep, draw_dep]]]
