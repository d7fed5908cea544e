bench_lib = static_library('pb-bench', 'support/timing.c', dependencies: gio_dep)
bench_dep = declare_dependency(link_with: bench_lib, include_directories: 'support', dependencies: gio_dep)

# A folder named after a layer lists its benchmarks as [name, dependencies], where the source is bench-NAME.c.
fs = import('fs')
foreach suite : ['pixel', 'firmware', 'core', 'formats', 'datasheet', 'device', 'virtual', 'inspect', 'draw']
  benchmarks = []
  if fs.is_file(suite / 'meson.build')
    subdir(suite)
  endif
  foreach entry : benchmarks
    program = executable('bench-@0@-@1@'.format(suite, entry[0]), suite / 'bench-@0@.c'.format(entry[0]),
      dependencies: [bench_dep, entry[1]],
    )
    benchmark(entry[0], program, suite: suite, timeout: 300, depends: panelctl,
      env: {'PANELCTL': panelctl.full_path()})
  endforeach
endforeach

benchmark('limits', system_python, args: [files('limits/bench-limits.py'), panelctl], suite: 'limits', timeout: 300,
  env: {'PYTHONDONTWRITEBYTECODE': '1'})
