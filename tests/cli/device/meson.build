test('device-commands',
  executable('test-cli-device-commands', 'test-commands.c', dependencies: [support_dep, core_dep]),
  suite: 'cli', env: test_env, protocol: 'tap', depends: panelctl, timeout: 120,
)
test('stock-commands',
  executable('test-cli-stock-commands', 'test-stock.c', dependencies: [support_dep, core_dep]),
  suite: 'cli', env: test_env, protocol: 'tap', depends: panelctl, timeout: 120,
)
