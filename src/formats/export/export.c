#include "formats/export/export.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "core/rules.h"
#include "formats/modeline.h"

static GBytes *write_json(const PbConfig *config, GPtrArray *findings)
{
    char *text = pb_config_to_text(config);

    return g_bytes_new_take(text, strlen(text));
}

static GBytes *write_modeline(const PbConfig *config, GPtrArray *findings)
{
    g_autofree char *modeline = pb_modeline_format(&config->mode);
    char *text = g_strconcat(modeline, "\n", NULL);

    pb_findings_add(
        findings, "export.dropped", PB_SEVERITY_NOTE, PB_FIELD_NONE,
        _("A modeline carries the timing only: not the link, the power sequence or the backlight."));
    return g_bytes_new_take(text, strlen(text));
}

static const PbExportFormat formats[] = {
    {"json", N_("Panelbench configuration"), "json", FALSE, write_json},
    {"modeline", N_("X modeline"), "txt", FALSE, write_modeline},
};

const PbExportFormat *pb_export_formats(guint *n_formats)
{
    *n_formats = G_N_ELEMENTS(formats);
    return formats;
}

const PbExportFormat *pb_export_format_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (g_ascii_strcasecmp(name, formats[i].name) == 0)
            return &formats[i];
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", formats[i].name);
    }
    pb_fail(error, PB_ERROR_NOT_FOUND, _("there is no format “%s”; the formats are %s"), name, names->str);
    return NULL;
}

GBytes *pb_export(const PbConfig *config, const PbExportFormat *format, GPtrArray *findings, GError **error)
{
    if (!pb_config_ensure_valid(config, error))
        return NULL;

    g_autoptr(GBytes) bytes = format->write(config, findings);
    if (!pb_findings_ensure_no_error(findings, _("the configuration does not fit this format:"), error))
        return NULL;
    return g_steal_pointer(&bytes);
}
