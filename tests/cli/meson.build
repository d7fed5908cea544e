unit_tests += [['commands', [], {'depends': panelctl}], ['datasheet', [], {'depends': panelctl}]]
subdir('device')
subdir('pixel')
subdir('inspect')
