foreach name : ['catalog', 'config', 'rules', 'solver', 'text']
  unit_tests += [[name, core_dep]]
endforeach
unit_tests += [['compare', core_dep, {'depends': panelctl}]]
unit_tests += [['panel-check', core_dep]]
