install_data('board.conf', install_dir: get_option('datadir') / 'panelbench')
configure_file(input: 'panelbench-controller.service.in', output: 'panelbench-controller.service',
  configuration: {'bindir': get_option('prefix') / get_option('bindir')},
  install_dir: get_option('prefix') / 'lib/systemd/system')
