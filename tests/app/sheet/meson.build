test('sheet', system_python, args: [files('test-sheet.py'), panelbench],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 300)
