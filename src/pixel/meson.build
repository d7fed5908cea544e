# The NEON test builds these again, with a cross compiler.
pixel_engine_sources = files('cable.c', 'frame.c', 'lanes.c', 'simd.c', 'kernels/reference.c', 'kernels/tables.c')
pixel_sources = files('pattern.c')
subdir('patterns')

instruction_sets = {
  'x86_64': {'ssse3': ['-mssse3'], 'avx2': ['-mavx2'], 'avx512': ['-mavx512bw', '-mavx512vbmi', '-mgfni']},
  'aarch64': {'neon': []},
}
kernel_libs = []
foreach name, flags : instruction_sets.get(host_machine.cpu_family(), {})
  # Unoptimised, the unused look-ups of each conversion would stay in.
  kernel_libs += static_library('pb-kernels-' + name, 'kernels' / name + '.c',
    c_args: flags, include_directories: src_inc, override_options: ['optimization=2'])
endforeach

pixel_uses = [lvds_dep, m_dep, dependency('threads')]
pixel_lib = static_library('pb-pixel', pixel_engine_sources, pixel_sources, link_whole: kernel_libs, dependencies: pixel_uses)
pixel_dep = declare_dependency(link_with: pixel_lib, dependencies: pixel_uses)
layers += [['pixel', pixel_lib, pixel_uses]]
