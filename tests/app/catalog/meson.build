test('catalog', system_python, args: [files('test-catalog.py'), panelbench],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 300)
