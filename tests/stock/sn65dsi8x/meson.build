test('sn65dsi8x',
  executable('test-stock-sn65dsi8x', 'test-sn65dsi8x.c', dependencies: [support_dep, stock_dep, virtual_dep]),
  suite: 'stock', env: test_env, protocol: 'tap', depends: panelctl,
)
