app_sources += files(
  'doctor-dialog.c', 'examination.c', 'fault-gallery.c', 'fault-page.c', 'look-view.c', 'look.c', 'reduce.c',
)
app_sources += gnome.compile_resources('doctor-resources', ui_dir / 'doctor/doctor.gresource.xml',
  source_dir: ui_dir / 'doctor', c_name: 'pb_doctor_ui')
app_deps += doctor_dep
