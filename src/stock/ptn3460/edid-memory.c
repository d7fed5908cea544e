#include "stock/ptn3460/edid-memory.h"

#include <glib/gi18n.h>

#include "formats/export/edid.h"
#include "formats/import/import.h"

gboolean pb_chip_read_block(PbChip *chip, guint first, guint8 *data, gsize length, GError **error)
{
    gsize step = MIN(chip->bus->max_read, PB_EDID_BYTES);

    for (gsize done = 0; done < length; done += step) {
        if (!pb_i2c_read(chip->bus, chip->address, (guint8)(first + done), data + done,
                         MIN(step, length - done), chip->cancellable, error))
            return FALSE;
    }
    return TRUE;
}

gboolean pb_chip_verify_block(PbChip *chip, guint first, const guint8 *wanted, gsize length, GError **error)
{
    g_autofree guint8 *found = g_malloc(length);

    if (!pb_chip_read_block(chip, first, found, length, error))
        return FALSE;
    for (guint i = 0; i < length; i++) {
        if (found[i] != wanted[i])
            return pb_device_fail(error, PB_DEVICE_ERROR_MISMATCH,
                                  _("The chip at 0x%02x did not keep what was written: byte 0x%02x reads "
                                    "0x%02x instead of 0x%02x."),
                                  chip->address, first + i, found[i], wanted[i]);
    }
    return TRUE;
}

gboolean pb_chip_await(PbChip *chip, guint deadline_ms, GError **error)
{
    for (guint waited_ms = 0; waited_ms <= deadline_ms; waited_ms++) {
        g_autoptr(GError) failure = NULL;
        guint8 byte;

        /* Not an empty write, which some of the kernel's adapters cannot send. */
        if (pb_chip_read_block(chip, 0, &byte, 1, &failure))
            return TRUE;
        if (!g_error_matches(failure, PB_DEVICE_ERROR, PB_DEVICE_ERROR_REFUSED)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
        if (!pb_i2c_wait(chip->bus, 1, chip->cancellable, error))
            return FALSE;
    }
    return pb_device_fail(error, PB_DEVICE_ERROR_TIMED_OUT,
                          _("The chip at 0x%02x has not answered since a write. Check its power and wiring."),
                          chip->address);
}

gboolean pb_chip_accept(const GPtrArray *findings, GError **error)
{
    for (guint i = 0; i < findings->len; i++) {
        const PbFinding *finding = findings->pdata[i];
        if (finding->severity == PB_SEVERITY_ERROR)
            return pb_device_fail(error, PB_DEVICE_ERROR_UNSUPPORTED, "%s", finding->message);
    }
    return TRUE;
}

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

gboolean pb_chip_has_edid_header(const guint8 *block)
{
    return memcmp(block, "\x00\xff\xff\xff\xff\xff\xff\x00", 8) == 0;
}

gboolean pb_chip_parse_edid(const guint8 *block, PbMode *mode, char **name, GError **error)
{
    guint8 sum = 0;

    if (!pb_chip_has_edid_header(block))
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
