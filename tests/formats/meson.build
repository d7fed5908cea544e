unit_tests += [['modeline', formats_dep], ['spec', formats_dep]]
