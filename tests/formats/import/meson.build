foreach name : ['command', 'edid', 'text']
  program = executable('test-formats-import-' + name, 'test-@0@.c'.format(name), 'samples.c',
    dependencies: [support_dep, formats_dep],
  )
  test('import-' + name, program, suite: 'formats', env: test_env, protocol: 'tap', depends: panelctl, timeout: 120)
endforeach
