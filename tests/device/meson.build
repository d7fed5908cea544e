device_fixture_dep = declare_dependency(
  sources: files('fixture.c'), include_directories: include_directories('.'), dependencies: virtual_dep,
)
unit_tests += [['driver', device_fixture_dep], ['telemetry', device_fixture_dep]]
unit_tests += [['usb', device_fixture_dep, {'sources': files('fake-libusb.c')}]]
