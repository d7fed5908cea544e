subdir('optics')
subdir('plan')
