#include "app/export-dialog.h"

#include "app/dialog.h"
#include "app/feedback.h"
#include "app/file-dialog.h"
#include "app/widgets.h"
#include "core/rules.h"
#include "formats/export/export.h"

#include <glib/gi18n.h>

#define PB_TYPE_EXPORT_DIALOG (pb_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(PbExportDialog, pb_export_dialog, PB, EXPORT_DIALOG, PbDialog)

struct _PbExportDialog {
    PbDialog parent_instance;
    GtkListBox *formats;
    GtkStack *states;
    GtkTextBuffer *preview;
    GtkBox *remarks;
    GtkLabel *refusal;
    GtkWidget *findings_button;
    const PbExportFormat *format;
    GBytes *output; /* NULL if refused */
};

G_DEFINE_FINAL_TYPE(PbExportDialog, pb_export_dialog, PB_TYPE_DIALOG)

/* The format that the next dialog starts with. */
static int last_format;

static char *output_as_text(PbExportDialog *self)
{
    gsize size;
    const guint8 *data = g_bytes_get_data(self->output, &size);
    if (!self->format->is_binary)
        return g_utf8_make_valid((const char *)data, (gssize)size);
    GString *hex = g_string_new(NULL);
    for (gsize i = 0; i < size; i++)
        g_string_append_printf(hex, "%02x%c", data[i], i % 16 == 15 ? '\n' : ' ');
    return g_string_free(hex, FALSE);
}

static void show_remarks(PbExportDialog *self, const GPtrArray *findings)
{
    pb_box_clear(self->remarks);
    for (guint i = 0; i < findings->len; i++) {
        const PbFinding *finding = g_ptr_array_index(findings, i);
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10), *icon = gtk_image_new();
        pb_image_set_severity(GTK_IMAGE(icon), finding->severity);
        gtk_box_append(GTK_BOX(row), icon);
        gtk_box_append(GTK_BOX(row), pb_text_label_new(finding->message, NULL));
        gtk_box_append(self->remarks, row);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->remarks), findings->len > 0);
}

/* The reason is the configuration's errors if it has any, and otherwise the format's. */
static void show_refusal(PbExportDialog *self, const GError *error)
{
    g_autoptr(GPtrArray) findings = pb_check(pb_dialog_get_config(self));
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < findings->len; i++) {
        const PbFinding *finding = g_ptr_array_index(findings, i);
        if (finding->severity == PB_SEVERITY_ERROR)
            g_string_append_printf(text, "%s%s", text->len > 0 ? "\n\n" : "", finding->message);
    }
    gtk_label_set_text(self->refusal, text->len > 0 ? text->str : error->message);
    gtk_widget_set_visible(self->findings_button, text->len > 0);
}

static void on_format_selected(PbExportDialog *self, GtkListBoxRow *row)
{
    if (row == NULL)
        return;
    guint n_formats;
    last_format = gtk_list_box_row_get_index(row);
    self->format = &pb_export_formats(&n_formats)[last_format];

    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) findings = pb_findings_new();
    g_clear_pointer(&self->output, g_bytes_unref);
    self->output = pb_export(pb_dialog_get_config(self), self->format, findings, &error);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.copy", self->output != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.save", self->output != NULL);
    gtk_stack_set_visible_child_name(self->states, self->output != NULL ? "preview" : "refused");
    if (self->output == NULL) {
        show_refusal(self, error);
        return;
    }
    g_autofree char *text = output_as_text(self);
    gtk_text_buffer_set_text(self->preview, text, -1);
    show_remarks(self, findings);
}

static void activate_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *text = output_as_text(PB_EXPORT_DIALOG(widget));
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    pb_show_toast(widget, "%s", _("Copied to the clipboard"));
    gtk_window_close(GTK_WINDOW(widget));
}

static void on_written(GObject *dialog, GAsyncResult *result, gpointer user_data)
{
    if (pb_write_file_finish(GTK_WIDGET(dialog), result))
        gtk_window_close(GTK_WINDOW(dialog));
}

static void on_file_chosen(GtkWidget *dialog, const char *path, gpointer user_data)
{
    g_autoptr(GBytes) output = user_data;
    if (path != NULL)
        pb_write_file_async(dialog, path, output, on_written, NULL);
}

static void activate_save(GtkWidget *widget, const char *action, GVariant *parameter)
{
    PbExportDialog *self = PB_EXPORT_DIALOG(widget);
    g_autofree char *ending = g_strconcat(".", self->format->extension, NULL);
    g_autofree char *name = pb_suggest_file_name(pb_dialog_get_config(self)->panel->id, ending);
    pb_choose_file_to_save(widget, _("Export to File"), name, on_file_chosen, g_bytes_ref(self->output));
}

static void on_show_findings(PbExportDialog *self)
{
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    gtk_window_close(GTK_WINDOW(self));
    gtk_widget_activate_action(GTK_WIDGET(parent), "win.show-findings", NULL);
}

static void pb_export_dialog_finalize(GObject *object)
{
    g_clear_pointer(&PB_EXPORT_DIALOG(object)->output, g_bytes_unref);
    G_OBJECT_CLASS(pb_export_dialog_parent_class)->finalize(object);
}

static void pb_export_dialog_class_init(PbExportDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = pb_export_dialog_finalize;
    gtk_widget_class_install_action(widget_class, "export.copy", NULL, activate_copy);
    gtk_widget_class_install_action(widget_class, "export.save", NULL, activate_save);
    gtk_widget_class_set_template_from_resource(widget_class, PB_RESOURCE("export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, PbExportDialog, formats);
    gtk_widget_class_bind_template_child(widget_class, PbExportDialog, states);
    gtk_widget_class_bind_template_child(widget_class, PbExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, PbExportDialog, remarks);
    gtk_widget_class_bind_template_child(widget_class, PbExportDialog, refusal);
    gtk_widget_class_bind_template_child(widget_class, PbExportDialog, findings_button);
    gtk_widget_class_bind_template_callback(widget_class, on_format_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_show_findings);
}

static void pb_export_dialog_init(PbExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    guint n_formats;
    const PbExportFormat *formats = pb_export_formats(&n_formats);
    for (guint i = 0; i < n_formats; i++) {
        GtkWidget *label = pb_text_label_new(_(formats[i].title), NULL);
        gtk_list_box_append(self->formats, label);
        pb_set_accessible_name(gtk_widget_get_parent(label), _(formats[i].title));
    }
}

void pb_export_dialog_present(GtkWindow *parent, PbDocument *document)
{
    PbExportDialog *self = pb_dialog_new(PB_TYPE_EXPORT_DIALOG, parent, document);
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->formats, last_format);
    gtk_list_box_select_row(self->formats, row);
    gtk_widget_grab_focus(GTK_WIDGET(row));
    gtk_window_present(GTK_WINDOW(self));
}
