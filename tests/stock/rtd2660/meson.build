test('rtd2660', executable('test-stock-rtd2660', 'test-rtd2660.c', dependencies: [support_dep, virtual_dep]),
  suite: 'stock', env: test_env, protocol: 'tap', timeout: 300)
