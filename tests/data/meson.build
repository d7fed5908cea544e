foreach name : ['schemas', 'sheets']
  test(name, system_python, args: files('test_@0@.py'.format(name)),
    suite: 'data', env: test_env, protocol: 'tap')
endforeach
