# The shipped panels are linked in, so the programs find them wherever they are installed.
panel_resources = gnome.compile_resources('panel-resources', 'panels/panels.gresource.xml',
  source_dir: 'panels', c_name: 'pb_panels')

install_subdir('schemas', install_dir: get_option('datadir') / 'panelbench')

# udev reads lib/udev/rules.d under /usr and /usr/local, whatever the libdir.
install_data('udev/70-panelbench.rules', install_dir: 'lib/udev/rules.d')
