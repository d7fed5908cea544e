test('editor', executable('test-app-editor', 'test-edit.c', dependencies: [support_dep, edit_dep]),
  suite: 'app', env: test_env, protocol: 'tap')
