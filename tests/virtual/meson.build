unit_tests += [['board', device_fixture_dep], ['run', device_fixture_dep]]
