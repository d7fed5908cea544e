test('patterns', system_python, args: [files('test-patterns.py'), panelbench],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 600)
