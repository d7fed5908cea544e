doctor_uses = [core_dep, pixel_dep]
doctor_lib = static_library('pb-doctor', 'advice.c', 'cure.c', 'diagnosis.c', 'fault.c', 'wording.c', dependencies: doctor_uses)
doctor_dep = declare_dependency(link_with: doctor_lib, dependencies: doctor_uses)
layers += [['doctor', doctor_lib, doctor_uses]]
