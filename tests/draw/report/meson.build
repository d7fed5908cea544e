foreach name : ['plots', 'report']
  test(name, executable('test-draw-' + name, 'test-@0@.c'.format(name), dependencies: [support_dep, draw_dep]),
    suite: 'draw', env: test_env, protocol: 'tap', timeout: 120)
endforeach
