/* Saving an inspection where the user chooses. */
#include "app/file-dialog.h"
#include "app/inspect/views.h"
#include "app/worker.h"
#include "core/text.h"
#include "draw/report/report.h"
#include "inspect/optics/tables.h"

#include <glib/gi18n.h>

typedef gboolean (*Writer)(const PbInspection *inspection, const char *path, GError **error);

typedef struct {
    Writer write;
    PbInspection *inspection;
    char *path;
} Copy;

static void copy_free(Copy *copy)
{
    pb_inspection_free(copy->inspection);
    g_free(copy->path);
    g_free(copy);
}

static void write_copy(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Copy *copy = data;
    GError *error = NULL;
    copy->write(copy->inspection, copy->path, &error);
    pb_task_return_outcome(task, error);
}

static void on_written(GObject *window, GAsyncResult *result, gpointer path)
{
    pb_report_saved(GTK_WIDGET(window), path, result);
}

static void on_chosen(GtkWidget *window, const char *path, gpointer user_data)
{
    Copy *copy = user_data;
    copy->path = g_strdup(path);
    if (path != NULL)
        pb_run_in_thread(window, write_copy, copy, (GDestroyNotify)copy_free, on_written, copy->path);
    else
        copy_free(copy);
}

static void save(GtkWidget *widget, const PbInspection *inspection, const char *title, const char *ending,
                 Writer write)
{
    Copy *copy = g_new(Copy, 1);
    *copy = (Copy){write, pb_inspection_copy(inspection)};
    g_autofree char *name = pb_suggest_file_name(inspection->config->panel->id, ending);
    pb_choose_file_to_save(GTK_WIDGET(gtk_widget_get_root(widget)), title, name, on_chosen, copy);
}

void pb_inspect_save_json(GtkWidget *widget, const PbInspection *inspection)
{
    save(widget, inspection, _("Save Inspection"), "-inspection.json", pb_inspection_save);
}

void pb_inspect_save_pdf(GtkWidget *widget, const PbInspection *inspection)
{
    save(widget, inspection, _("Save Report"), "-inspection.pdf", pb_report_save);
}

static gboolean write_template(const PbInspection *inspection, const char *path, GError **error)
{
    g_autofree char *text = pb_readings_template(inspection);
    return pb_write_file(path, text, strlen(text), error);
}

void pb_inspect_save_template(GtkWidget *widget, const PbInspection *inspection)
{
    save(widget, inspection, _("Save Template"), "-readings.csv", write_template);
}
