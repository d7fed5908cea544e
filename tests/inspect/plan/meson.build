test('plan',
  executable('test-inspect-plan', 'test-plan.c', no_fsync['sources'],
    dependencies: [support_dep, device_fixture_dep, inspect_dep],
  ),
  suite: 'inspect', env: test_env, protocol: 'tap', timeout: 120,
)
