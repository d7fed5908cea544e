cli_sources += files(
  'cmd-devices.c', 'cmd-flash.c', 'cmd-power.c', 'cmd-push.c', 'cmd-read.c', 'cmd-run.c',
  'commands.c', 'session.c',
)
cli_deps += [virtual_dep]
