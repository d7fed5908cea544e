test('inspect',
  executable('test-cli-inspect', 'test-inspect.c', dependencies: [support_dep, core_dep]),
  suite: 'cli', env: test_env, protocol: 'tap', depends: panelctl, timeout: 120,
)
