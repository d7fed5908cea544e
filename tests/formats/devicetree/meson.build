foreach name : ['source', 'dtc']
  program = executable('test-devicetree-' + name, 'test-@0@.c'.format(name), 'trees.c',
    dependencies: [support_dep, formats_dep],
  )
  test('devicetree-' + name, program, suite: 'formats', env: test_env, protocol: 'tap', timeout: 120)
endforeach
