stock_uses = [device_dep, formats_dep]
stock_sources = files('chip.c')
subdir('i2c')
subdir('ptn3460')
subdir('sn65dsi8x')
subdir('rtd2660')
subdir('ina')
subdir('setup')
stock_lib = static_library('pb-stock', stock_sources, dependencies: stock_uses)
stock_dep = declare_dependency(link_with: stock_lib, dependencies: stock_uses)
layers += [['stock', stock_lib, stock_uses]]
