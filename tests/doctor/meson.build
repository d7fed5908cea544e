unit_tests += [
  ['advice', doctor_dep, {'sources': files('rig.c')}],
  ['diagnosis', doctor_dep, {'sources': files('rig.c')}],
  ['card', doctor_dep, {'sources': files('rig.c')}],
]
