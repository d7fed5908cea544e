# The shipped panels are linked in, so the programs find them wherever they are installed.
shipped_panels = custom_target('shipped-panels',
  output: 'shipped-panels.c',
  depfile: 'shipped-panels.d',
  command: [find_program('python3'), files('../tools/embed-panels.py'), meson.current_source_dir() / 'panels',
            '@OUTPUT@', '@DEPFILE@'],
)

install_subdir('schemas', install_dir: get_option('datadir') / 'panelbench')

# udev reads lib/udev/rules.d under /usr and /usr/local, whatever the libdir.
install_data('udev/70-panelbench.rules', install_dir: 'lib/udev/rules.d')
