i2c_recorder = files('recorder.c')
i2c_tests = {
  'usb-adapters': [[], []],
  'choosing': [files('../../device/fake-libusb.c'), ['-Wl,--wrap=ioctl', '-Wl,--wrap=access']],
}
foreach name, extra : i2c_tests
  test('i2c-' + name,
    executable('test-stock-i2c-' + name, 'test-@0@.c'.format(name), i2c_recorder, extra[0],
      dependencies: [support_dep, virtual_dep], link_args: extra[1]),
    suite: 'stock', env: test_env, protocol: 'tap', timeout: 300,
  )
endforeach
