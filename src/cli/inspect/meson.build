cli_sources += files('commands.c')
cli_deps += inspect_dep
