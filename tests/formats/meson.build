unit_tests += [['modeline', formats_dep], ['spec', formats_dep]]
subdir('devicetree')
subdir('export')
subdir('import')
