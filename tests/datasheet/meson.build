sheets = {'sources': files('sheets.c')}
sheet_uses = [datasheet_dep, dependency('cairo-pdf', include_type: 'system')]
unit_tests += [['known', sheet_uses, sheets], ['layouts', sheet_uses, sheets], ['input', sheet_uses, sheets]]
