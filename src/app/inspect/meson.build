app_sources += files(
  'board-controls.c', 'inspect-page.c', 'label-controls.c', 'optical-controls.c', 'parts.c', 'import-readings.c',
  'save.c', 'step-list.c',
  'step-view.c', 'store.c', 'summary.c', 'work-view.c', 'work.c',
)
app_sources += gnome.compile_resources('inspect-resources', ui_dir / 'inspect/inspect.gresource.xml',
  source_dir: ui_dir / 'inspect', c_name: 'pb_inspect_ui')
app_deps += inspect_dep
