test('limits', system_python, args: [files('test_limits.py'), panelctl],
  suite: 'limits', env: test_env, protocol: 'tap', timeout: 300)
