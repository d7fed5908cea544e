#include "app/import/drop.h"

#include "app/document-files.h"
#include "app/import/import-dialog.h"

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, PbWindow *window)
{
    if (G_VALUE_HOLDS_STRING(value)) {
        if (g_value_get_string(value) == NULL)
            return FALSE;
        pb_import_dialog_present_text(window, g_value_get_string(value));
        return TRUE;
    }
    /* For a file that is not local this is its address, and reading it gives the usual message. */
    GFile *file = g_value_get_object(value);
    g_autofree char *path = g_file_peek_path(file) != NULL ? g_file_get_path(file) : g_file_get_uri(file);
    if (PB_IS_WINDOW(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(target))))
        pb_open_file(window, path, NULL);
    else
        pb_import_from_file(window, path);
    return TRUE;
}

static void add_target(GtkWidget *widget, PbWindow *window, GtkPropagationPhase phase)
{
    GType types[] = {G_TYPE_FILE, G_TYPE_STRING};
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), phase);
    g_signal_connect_object(target, "drop", G_CALLBACK(on_drop), window, 0);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(target));
}

void pb_window_accept_drops(PbWindow *window)
{
    add_target(GTK_WIDGET(window), window, GTK_PHASE_BUBBLE);
}

void pb_import_dialog_accept_drops(GtkWidget *dialog, PbWindow *window)
{
    /* Ahead of the text view, which would insert a file's name. */
    add_target(dialog, window, GTK_PHASE_CAPTURE);
}
