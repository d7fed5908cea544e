benchmarks += [['datasheet', [datasheet_dep, dependency('cairo-pdf', include_type: 'system')]]]
