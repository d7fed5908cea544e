/* Saving an inspection where the user chooses. */
#include "app/file-dialog.h"
#include "app/inspect/views.h"
#include "draw/report/report.h"
#include "inspect/optics/tables.h"

#include <glib/gi18n.h>

static gboolean write_report(gpointer inspection, const char *path, GError **error)
{
    return pb_report_save(inspection, path, error);
}

void pb_inspect_save_pdf(GtkWidget *widget, const PbInspection *inspection)
{
    g_autofree char *name = pb_suggest_file_name(inspection->config->panel->id, "-inspection.pdf");
    pb_save_with(widget, _("Save Report"), name, write_report, pb_inspection_copy(inspection),
                 (GDestroyNotify)pb_inspection_free);
}

void pb_inspect_save_json(GtkWidget *widget, const PbInspection *inspection)
{
    g_autofree char *name = pb_suggest_file_name(inspection->config->panel->id, "-inspection.json");
    pb_save_with(widget, _("Save Inspection"), name, pb_write_text, pb_inspection_to_text(inspection),
                 g_free);
}

void pb_inspect_save_template(GtkWidget *widget, const PbInspection *inspection)
{
    g_autofree char *name = pb_suggest_file_name(inspection->config->panel->id, "-readings.csv");
    pb_save_with(widget, _("Save Template"), name, pb_write_text, pb_readings_template(inspection), g_free);
}
