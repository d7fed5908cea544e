#include "stock/ptn3460/edid-memory.h"

#include <glib/gi18n.h>

#include "formats/export/edid.h"
#include "formats/import/import.h"

void pb_chip_plan_edid(PbConfig *config, GPtrArray *findings)
{
    PbMode carried;
    g_autoptr(GBytes) edid = pb_edid_build(config, &carried, findings);

    if (edid != NULL)
        config->mode = carried;
}

GBytes *pb_chip_build_edid(const PbConfig *config, GError **error)
{
    g_autoptr(GPtrArray) findings = pb_findings_new();
    g_autoptr(GBytes) edid = pb_edid_build(config, NULL, findings);

    return pb_chip_accept(findings, error) ? g_steal_pointer(&edid) : NULL;
}

static gboolean has_header(const guint8 *block)
{
    return memcmp(block, "\x00\xff\xff\xff\xff\xff\xff\x00", 8) == 0;
}

gboolean pb_chip_parse_edid(const guint8 *block, PbMode *mode, char **name, GError **error)
{
    guint8 sum = 0;

    if (!has_header(block))
        return pb_device_fail(error, PB_DEVICE_ERROR_EMPTY, _("The memory holds no EDID."));
    for (int i = 0; i < PB_EDID_BYTES; i++)
        sum += block[i];
    if (sum != 0)
        return pb_device_fail(error, PB_DEVICE_ERROR_PROTOCOL,
                              _("The EDID has a wrong checksum, as after a write that was cut short."));

    g_autoptr(GBytes) bytes = g_bytes_new(block, PB_EDID_BYTES);
    g_autoptr(GError) failure = NULL;
    g_autoptr(PbImport) import = pb_import_bytes(bytes, &failure);
    if (import == NULL)
        return pb_device_fail(error, PB_DEVICE_ERROR_EMPTY, "%s", failure->message);

    const PbImportedMode *first = import->modes->pdata[0];
    *mode = first->mode;
    if (name != NULL)
        *name = g_strdup(first->model);
    return TRUE;
}

static void compare_with_panel(const PbMode *mode, const PbPanel *panel, GPtrArray *findings)
{
    g_autoptr(PbConfig) config = pb_config_new_recommended((PbPanel *)panel);
    PbImportedMode imported = {.mode = *mode, .swap = PB_ABSENT, .mirror = PB_ABSENT};
    g_autoptr(GPtrArray) misfits = pb_imported_mode_misfits(&imported, config);

    /* Only warnings: a backup made for another panel must still go back. */
    for (guint i = 0; i < misfits->len; i++) {
        const PbFinding *misfit = misfits->pdata[i];
        pb_findings_add(findings, misfit->rule, PB_SEVERITY_WARNING, PB_FIELD_NONE,
                        _("The image's EDID does not suit %s. %s"), panel->id, misfit->message);
    }
}

void pb_chip_examine_edid(const guint8 *block, const PbPanel *panel, GPtrArray *findings)
{
    g_autoptr(GError) error = NULL;
    PbMode mode;

    if (!pb_chip_parse_edid(block, &mode, NULL, &error)) {
        pb_findings_add(findings, "image.edid", PB_SEVERITY_WARNING, PB_FIELD_NONE,
                        _("The image gives no timing. %s"), error->message);
        return;
    }

    g_autofree char *text = pb_mode_describe(&mode);
    pb_findings_add(findings, "image.edid", PB_SEVERITY_NOTE, PB_FIELD_NONE, _("The image's EDID gives %s."),
                    text);
    if (panel != NULL)
        compare_with_panel(&mode, panel, findings);
}
