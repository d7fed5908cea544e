# The editing model needs no display, so its tests link it alone.
edit_lib = static_library('pb-edit', 'edit.c', 'edit-field.c', 'library.c', dependencies: core_dep)
edit_dep = declare_dependency(link_with: edit_lib, dependencies: core_dep)

app_deps += edit_dep
app_sources += files('actions.c', 'editor.c', 'figure.c', 'form.c', 'lists.c', 'unsaved.c')
app_sources += gnome.compile_resources('editor-resources', ui_dir / 'editor/editor.gresource.xml',
  source_dir: ui_dir / 'editor', c_name: 'pb_editor_ui')
