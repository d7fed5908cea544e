unit_tests += [['commands', [], {'depends': panelctl}]]
subdir('device')
subdir('pixel')
subdir('inspect')
