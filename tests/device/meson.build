device_fixture_dep = declare_dependency(
  sources: files('fixture.c'), include_directories: include_directories('.'), dependencies: virtual_dep,
)
unit_tests += [['telemetry', device_fixture_dep], ['capture', device_fixture_dep], ['waveform', device_dep]]
foreach name : ['driver', 'gud', 'mishaps', 'traffic']
  unit_tests += [[name, device_fixture_dep, {'sources': files('cable.c')}]]
endforeach
unit_tests += [['usb', device_fixture_dep, {'sources': files('fake-libusb.c')}]]
unit_tests += [['draft', device_fixture_dep]]
