foreach name : ['catalog', 'config', 'rules', 'solver', 'text']
  unit_tests += [[name, core_dep]]
endforeach
