unit_tests += [['mapping', lvds_dep]]
