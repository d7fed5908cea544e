peers = [
  dependency('pixman-1', required: false, include_type: 'system'),
  dependency('gstreamer-base-1.0', required: false, include_type: 'system'),
]
if peers[0].found() and peers[1].found()
  benchmarks += [['engine', [pixel_dep, peers]]]
endif
