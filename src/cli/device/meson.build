cli_sources += files(
  'cmd-devices.c', 'cmd-flash.c', 'cmd-power.c', 'cmd-push.c', 'cmd-read.c', 'cmd-run.c',
  'cmd-memory.c', 'cmd-setups.c', 'cmd-status.c', 'commands.c', 'run-report.c', 'session.c', 'terminal.c',
)
cli_deps += [virtual_dep]
