test('memory', system_python, args: [files('test-session.py'), panelbench, panelctl],
  suite: 'app', env: test_env, protocol: 'tap', timeout: 600)
