cli_sources += files(
  'cmd-diagnose.c', 'cmd-pack.c', 'cmd-render.c', 'cmd-simulate.c', 'commands.c', 'feed.c', 'sink.c',
)
cli_deps += [doctor_dep]
