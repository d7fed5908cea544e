test('doctor', system_python, args: [files('test-doctor.py'), panelbench],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 300)
