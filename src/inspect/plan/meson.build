inspect_sources += files(
  'automatic.c', 'file.c', 'inspection.c', 'plan.c', 'sequence.c', 'step.c', 'warm-up.c',
)
