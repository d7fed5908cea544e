foreach name : ['chart', 'session']
  program = executable('test-app-' + name, 'test-@0@.c'.format(name), dependencies: [support_dep, session_dep])
  test(name, program, suite: 'app', env: test_env, protocol: 'tap', timeout: 300)
endforeach

test('bench', system_python, args: [files('test-bench.py'), panelbench], depends: virtual_image,
  suite: 'app', env: test_env, protocol: 'tap', timeout: 1200)
