foreach name : ['edid', 'sources', 'standard', 'round-trip', 'commands']
  test(
    'export-' + name,
    executable('test-formats-export-' + name, 'test-@0@.c'.format(name), 'exporting.c',
      dependencies: [support_dep, formats_dep]),
    suite: 'formats', env: test_env, protocol: 'tap', depends: panelctl, timeout: 120,
  )
endforeach
