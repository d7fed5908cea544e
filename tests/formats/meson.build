unit_tests += [['csv', formats_dep], ['modeline', formats_dep], ['spec', formats_dep]]
subdir('devicetree')
subdir('export')
subdir('import')
