if build_controller
  test('controller', system_python, suite: 'vm', env: test_env, protocol: 'tap', timeout: 900, priority: 10,
    args: [files('test-controller.py'), panelctl, controller_exe, controller_image])
endif

test('i2c', system_python, suite: 'vm', env: test_env, protocol: 'tap', timeout: 900, priority: 10,
  args: [files('test-i2c.py'), panelctl, executable('tiny-usb-gadget', 'tiny-usb-gadget.c', dependencies: virtual_dep)])
