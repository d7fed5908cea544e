test('ina',
  executable('test-stock-ina', 'test-ina.c', '../ptn3460/rig.c', dependencies: [support_dep, virtual_dep]),
  suite: 'stock', env: test_env, protocol: 'tap',
)
