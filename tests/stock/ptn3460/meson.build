foreach name : ['ptn3460', '24c02']
  test(name,
    executable('test-stock-' + name, 'test-@0@.c'.format(name), 'rig.c', dependencies: [support_dep, virtual_dep]),
    suite: 'stock', env: test_env, protocol: 'tap',
  )
endforeach
