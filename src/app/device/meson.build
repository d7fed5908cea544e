# The session needs no display, so its tests link it alone.
session_uses = [document_dep, virtual_dep, draw_dep, formats_dep]
session_lib = static_library('pb-session', 'board-thread.c', 'held-picture.c', 'history.c', 'session.c',
  dependencies: session_uses)
session_dep = declare_dependency(link_with: session_lib, dependencies: session_uses)

app_sources += files(
  'bench.c', 'board-dialogs.c', 'chooser.c', 'outcomes.c', 'power-bar.c', 'push-dialog.c',
  'monitor/chart-views.c', 'monitor/event-list.c', 'monitor/log-writer.c', 'monitor/monitor-page.c', 'monitor/parts.c',
  'monitor/reading.c', 'monitor/recorder.c', 'monitor/review.c', 'monitor/scope.c', 'monitor/verdict-views.c',
  'stock/chip-group.c', 'stock/commands.c', 'stock/errand.c', 'stock/memory.c', 'stock/parts.c',
  'stock/setup-editor.c', 'stock/setup-list.c',
)
app_sources += gnome.compile_resources('device-resources', ui_dir / 'device/device.gresource.xml',
  source_dir: ui_dir / 'device', c_name: 'pb_device_ui')
app_deps += session_dep
