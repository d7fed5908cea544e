test('inspect', system_python, args: [files('test-inspect.py'), panelbench],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 300)
