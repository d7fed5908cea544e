support_inc = include_directories('..')
support_lib = static_library('pb-test-support', 'configs.c', 'panelctl.c', 'support.c',
  dependencies: core_dep, include_directories: support_inc)
support_dep = declare_dependency(link_with: support_lib, dependencies: core_dep, include_directories: support_inc)
