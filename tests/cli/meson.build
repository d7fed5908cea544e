subdir('device')
