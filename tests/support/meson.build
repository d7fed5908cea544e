support_inc = include_directories('..')
support_lib = static_library('pb-test-support', 'support.c', dependencies: gio_dep, include_directories: support_inc)
support_dep = declare_dependency(link_with: support_lib, dependencies: [gio_dep, m_dep], include_directories: support_inc)
