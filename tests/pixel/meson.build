unit_tests += [['pattern', pixel_dep]]
