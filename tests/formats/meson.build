unit_tests += [['modeline', formats_dep]]
