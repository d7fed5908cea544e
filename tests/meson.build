test_env = environment({
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'GIO_USE_VFS': 'local',
  'LC_ALL': 'C.UTF-8',
  # Less history than usual, for the sake of tests that allocate much.
  'ASAN_OPTIONS': 'malloc_context_size=8:quarantine_size_mb=32',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
  'PYTHONDONTWRITEBYTECODE': '1',
})

# Debian's own Python, which sees the python3-* packages even when another one is first on PATH.
system_python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)

subdir('support')

# A folder lists its GLib tests as [name, dependencies] or [name, dependencies, {options}], where the source
# is test-NAME.c. Options: 'sources' (more files), 'depends' (targets that it runs), 'timeout'.
foreach suite : ['lvds', 'pixel', 'firmware', 'core', 'data', 'formats', 'datasheet', 'doctor', 'device', 'stock', 'virtual', 'inspect', 'draw', 'cli', 'app']
  unit_tests = []
  subdir(suite)
  foreach entry : unit_tests
    options = entry.get(2, {})
    program = executable('test-@0@-@1@'.format(suite, entry[0]),
      suite / 'test-@0@.c'.format(entry[0]), options.get('sources', []),
      dependencies: [support_dep, entry[1]],
    )
    test(entry[0], program, suite: suite, env: test_env, protocol: 'tap',
      depends: options.get('depends', []), timeout: options.get('timeout', 300))
  endforeach
endforeach

subdir('vm')
subdir('fuzz')
subdir('install')
subdir('limits')
