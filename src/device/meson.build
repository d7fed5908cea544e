device_uses = [core_dep, formats_dep, pixel_dep, protocol_dep, usb_dep, lz4_dep, m_dep]
device_sources = files(
  'alarm.c', 'alarm-rules.c', 'capture.c', 'waveform.c', 'device.c', 'error.c', 'log.c', 'protection.c', 'run.c', 'telemetry.c',
  'probe.c', 'traffic.c', 'usb.c', 'usb-bus.c', 'usb-watch.c', 'gud/display.c', 'gud/pixels.c', 'gud/port.c',
  'controller/controller.c', 'controller/document.c', 'controller/fields.c', 'controller/picture.c',
  'controller/requests.c', 'controller/stream.c',
)
device_sources += files('judging.c', 'log-reader.c', 'service.c')
subdir('dfu')
device_lib = static_library('pb-device', device_sources, dependencies: device_uses)
device_dep = declare_dependency(link_with: device_lib, dependencies: device_uses)
layers += [['device', device_lib, device_uses]]
