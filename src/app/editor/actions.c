#include "app/editor/actions.h"

#include "app/document-files.h"
#include "app/editor/editor.h"

static void on_saved(GtkWindow *window, PbPanel *panel)
{
    pb_window_reload_panels(PB_WINDOW(window));
    pb_replace_document(PB_WINDOW(window), pb_config_new_recommended(panel), NULL, NULL);
}

void pb_edit_panel(PbWindow *window, JsonObject *document, GBytes *source, const char *name)
{
    pb_editor_present(GTK_WINDOW(window), pb_unsaved_panel_new(document, source, name), FALSE, on_saved);
}

void pb_resume_panel_edit(PbWindow *window, PbUnsavedPanel *work)
{
    pb_editor_present(GTK_WINDOW(window), work, TRUE, on_saved);
}

static void activate_new(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    pb_edit_panel(window, NULL, NULL, NULL);
}

static void activate_edit(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    pb_edit_panel(window, pb_document_get_config(pb_window_get_document(window))->panel->document, NULL,
                  NULL);
}

static void enable_edit(GSimpleAction *action, PbDocument *document)
{
    g_simple_action_set_enabled(action, pb_document_get_config(document) != NULL);
}

void pb_window_add_editor_actions(PbWindow *window)
{
    static const GActionEntry actions[] = {
        {"new-panel", activate_new},
        {"edit-panel", activate_edit},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
    GSimpleAction *edit = G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), "edit-panel"));
    PbDocument *document = pb_window_get_document(window);
    g_signal_connect_object(document, "changed", G_CALLBACK(enable_edit), edit, G_CONNECT_SWAPPED);
    enable_edit(edit, document);
}
