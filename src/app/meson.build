ui_dir = meson.project_source_root() / 'ui'

app_sources = files('feedback.c')
app_deps = [adw_dep, gtk_dep]

# Appends its sources, its resources (under /org/panelbench/Panelbench/device) and its libraries.
subdir('device')
