controller_image = custom_target('controller-image',
  input: controller_exe,
  output: 'panelbench-controller.dfu',
  command: [pack_image, '--model', image_model, '--version', meson.project_version(), '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
  install: true,
  install_dir: image_dir,
)
