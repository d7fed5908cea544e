foreach name : ['render', 'images', 'lanes', 'faults']
  test('pixel-' + name, system_python, args: files('test_@0@.py'.format(name)),
    suite: 'cli', env: test_env, depends: panelctl, timeout: 120)
endforeach
