inspect_sources += files(
  'automatic.c', 'file.c', 'inspection.c', 'label-step.c', 'plan.c', 'sequence.c', 'step.c', 'warm-up.c',
)
