test('setup',
  executable('test-stock-setup', 'test-setup.c', dependencies: [support_dep, virtual_dep]),
  suite: 'stock', env: test_env, protocol: 'tap', timeout: 120,
)
