foreach name : ['diagrams', 'drag', 'save']
  unit_tests += [[name, draw_dep, {'sources': files('drawing.c')}]]
endforeach
subdir('report')
unit_tests += [['chart', draw_dep], ['recording', draw_dep]]
