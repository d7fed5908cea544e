inspect_sources += files(
  'automatic.c', 'file.c', 'inspection.c', 'optical.c', 'plan.c', 'sequence.c', 'step.c', 'warm-up.c',
)
