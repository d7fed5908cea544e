#include "app/modeline-dialog.h"

#include "app/dialog.h"
#include "app/mode-preview.h"
#include "app/widgets.h"
#include "formats/modeline.h"

#include <glib/gi18n.h>

#define PB_TYPE_MODELINE_DIALOG (pb_modeline_dialog_get_type())
G_DECLARE_FINAL_TYPE(PbModelineDialog, pb_modeline_dialog, PB, MODELINE_DIALOG, PbDialog)

struct _PbModelineDialog {
    PbDialog parent_instance;
    GtkEditable *entry;
    GtkBox *result;
    GtkWidget *apply_button;
};

G_DEFINE_FINAL_TYPE(PbModelineDialog, pb_modeline_dialog, PB_TYPE_DIALOG)

static PbConfig *read_entry(PbModelineDialog *self, GError **error)
{
    g_autoptr(PbConfig) config = pb_config_copy(pb_dialog_get_config(self));
    if (!pb_modeline_parse(gtk_editable_get_text(self->entry), &config->mode, error))
        return NULL;
    return g_steal_pointer(&config);
}

static void on_changed(PbModelineDialog *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PbConfig) config = read_entry(self, &error);
    gtk_widget_set_sensitive(self->apply_button, config != NULL);
    if (config != NULL)
        pb_mode_preview_show(self->result, config);
    else if (*gtk_editable_get_text(self->entry) == '\0')
        pb_mode_preview_show_problem(self->result, NULL, _("The mode will be shown here."));
    else
        pb_mode_preview_show_problem(self->result, _("Not a Usable Modeline"), error->message);
}

static void on_apply(PbModelineDialog *self)
{
    g_autoptr(PbConfig) config = read_entry(self, NULL);
    if (config != NULL)
        pb_dialog_apply(self, config);
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(PbModelineDialog) self = user_data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    PbMode mode;
    if (text == NULL || !gtk_widget_get_visible(GTK_WIDGET(self)) || !pb_modeline_parse(text, &mode, NULL))
        return;
    g_autofree char *modeline = pb_modeline_format(&mode);
    if (*gtk_editable_get_text(self->entry) == '\0') {
        gtk_editable_set_text(self->entry, modeline);
        gtk_editable_select_region(self->entry, 0, -1);
    }
}

static void pb_modeline_dialog_class_init(PbModelineDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, PB_RESOURCE("modeline-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, PbModelineDialog, entry);
    gtk_widget_class_bind_template_child(widget_class, PbModelineDialog, result);
    gtk_widget_class_bind_template_child(widget_class, PbModelineDialog, apply_button);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
}

static void pb_modeline_dialog_init(PbModelineDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void pb_modeline_dialog_present(GtkWindow *parent, PbDocument *document)
{
    PbModelineDialog *self = pb_dialog_new(PB_TYPE_MODELINE_DIALOG, parent, document);
    on_changed(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_window_present(GTK_WINDOW(self));
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_clipboard_read,
                                  g_object_ref(self));
}
