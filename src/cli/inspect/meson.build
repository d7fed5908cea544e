cli_sources += files('cmd-inspect.c', 'cmd-label.c', 'commands.c', 'prompt.c', 'readings.c', 'summary.c', 'work.c')
cli_deps += inspect_dep
