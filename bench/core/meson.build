benchmarks += [['catalog', core_dep]]
