cli_sources += files(
  'cmd-diagnose.c', 'cmd-pack.c', 'cmd-render.c', 'cmd-simulate.c', 'commands.c', 'sink.c', 'source.c',
)
cli_deps += [doctor_dep]
