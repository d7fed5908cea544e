#include "samples.h"

void mend_checksums(guint8 edid[SAMPLE_EDID_BYTES])
{
    for (guint8 *block = edid; block < edid + SAMPLE_EDID_BYTES; block += 128) {
        block[127] = 0;
        for (int i = 0; i < 127; i++)
            block[127] -= block[i];
    }
}

void sample_edid(guint8 edid[SAMPLE_EDID_BYTES])
{
    static const guint8 start[] = {0, 255, 255, 255, 255, 255, 255, 0, 0x40, 0x4e, 1,  0,
                                   0, 0,   0,   0,   0,   30,  1,   4, 0x90, 26,   16, 120};
    static const guint8 first[] = {0xc6, 0x1b, 0, 160, 0x50, 0x20, 23, 0x30, 48,
                                   32,   0x36, 0, 5,   163,  0x10, 0,  0,    0x1a};
    static const guint8 cta[] = {2,    3,   4,  0,    0x01, 0x1d, 0,   0x72, 0x51, 0xd0, 30,
                                 0x20, 110, 40, 0x55, 0,    5,    163, 0x10, 0,    0,    0x1e};
    static const guint8 displayid[] = {0x70, 0x13, 23, 0,    0,  3, 0,    20, 0x01, 0x3a, 0, 4, 0x7f, 7,
                                       0x17, 1,    87, 0x80, 43, 0, 0x37, 4,  44,   0,    3, 0, 4,    0};
    /* In a dump's ASCII column, this name looks like more bytes. */
    static const char name[] = "\0\0\0\xfc\0 AB CD 12 EF\n";

    memset(edid, 0, SAMPLE_EDID_BYTES);
    memcpy(edid, start, sizeof start);
    memcpy(edid + 54, first, sizeof first);
    memcpy(edid + 90, name, sizeof name - 1);
    edid[126] = 2;
    memcpy(edid + 128, cta, sizeof cta);
    memcpy(edid + 256, displayid, sizeof displayid);
    mend_checksums(edid);
}

PbImport *import_data(const void *data, gssize length, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, length < 0 ? strlen(data) : (gsize)length);

    return pb_import_bytes(bytes, error);
}

void assert_modes(const PbImport *import, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    g_assert_nonnull(import);
    for (guint i = 0; i < import->modes->len; i++) {
        const PbMode *m = &((PbImportedMode *)import->modes->pdata[i])->mode;
        g_string_append_printf(text, "%s%" G_GINT64_FORMAT " %d/%d/%d/%d %d/%d/%d/%d %c%c", i > 0 ? ";" : "",
                               m->pixel_clock_hz, m->hactive, m->hfront_porch, m->hsync_len, m->hback_porch,
                               m->vactive, m->vfront_porch, m->vsync_len, m->vback_porch,
                               m->hsync_positive ? '+' : '-', m->vsync_positive ? '+' : '-');
    }
    g_assert_cmpstr(text->str, ==, expected);
}

void assert_reads_as(const void *data, gssize length, const char *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PbImport) import = import_data(data, length, &error);

    g_assert_no_error(error);
    if (import->findings->len > 0)
        g_error("unexpected finding: %s", ((PbFinding *)import->findings->pdata[0])->message);
    assert_modes(import, expected);
}

void assert_refused(const void *data, gssize length, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PbImport) import = import_data(data, length, &error);

    g_assert_null(import);
    pb_assert_contains(error->message, reason);
}

void assert_finding(const PbImport *import, const char *rule, const char *part)
{
    const PbFinding *finding = pb_findings_for_rule(import->findings, rule);

    pb_assert_contains(finding ? finding->message : NULL, part);
}

void assert_survives_mutation(const void *data, gsize length, int rounds)
{
    g_autoptr(GRand) rand = pb_test_rand_new();

    while (rounds-- > 0) {
        g_autofree guint8 *copy = g_memdup2(data, length);
        g_autoptr(GError) error = NULL;
        for (int n = g_rand_int_range(rand, 1, 8); n > 0; n--)
            copy[g_rand_int_range(rand, 0, (int)length)] = g_rand_int_range(rand, 0, 4)
                                                               ? copy[g_rand_int_range(rand, 0, (int)length)]
                                                               : (guint8)g_rand_int(rand);

        g_autoptr(PbImport) import =
            import_data(copy, rounds % 4 ? (int)length : g_rand_int_range(rand, 0, (int)length), &error);
        g_assert_true(import ? import->modes->len > 0 && error == NULL : error != NULL);
        for (guint i = 0; import != NULL && i < import->modes->len; i++)
            g_assert_true(pb_mode_validate(&((PbImportedMode *)import->modes->pdata[i])->mode, NULL));
    }
}
