install_data('panelctl.bash', rename: 'panelctl', install_dir: get_option('datadir') / 'bash-completion/completions')
if build_app
  install_man('panelbench.1')
endif
if meson.can_run_host_binaries()
  panelctl_man = custom_target('panelctl-man', output: 'panelctl.1',
    command: [find_program('python3'), files('../../tools/make-man.py'), panelctl, '@OUTPUT@'],
    install: true, install_dir: get_option('mandir') / 'man1')
endif
