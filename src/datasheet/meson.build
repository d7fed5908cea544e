poppler_dep = dependency('poppler-glib', version: '>= 0.82', include_type: 'system')
datasheet_uses = [core_dep, poppler_dep]
datasheet_lib = static_library('pb-datasheet',
  'draft.c', 'electrical.c', 'identity.c', 'link.c', 'match.c', 'pinout.c', 'rows.c', 'sequence.c', 'sheet.c',
  'sheet-pdf.c', 'sheet-text.c', 'timing.c',
  dependencies: datasheet_uses,
)
datasheet_dep = declare_dependency(link_with: datasheet_lib, dependencies: datasheet_uses)
layers += [['datasheet', datasheet_lib, datasheet_uses]]
