foreach name : ['config', 'display', 'properties', 'protection', 'sequence', 'store', 'stream']
  unit_tests += [[name, [firmware_dep, lz4_dep], {'sources': files('fake-board.c')}]]
endforeach
unit_tests += [['wire', [protocol_dep, lvds_dep]]]

test('cortex-m', system_python, suite: 'firmware', env: test_env, timeout: 120,
  args: [files('cortex-m.py'), meson.project_source_root() / 'src', protocol_sources, firmware_sources])

if build_controller
  subdir('linux')
endif
