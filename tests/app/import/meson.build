test('import', system_python, args: [files('test-import.py'), panelbench],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 300)
