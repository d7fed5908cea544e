#include "exporting.h"

#include "formats/standard/standard.h"

static int figure_after(const char *report, const char *word)
{
    const char *found = strstr(report, word);

    return found ? (int)g_ascii_strtoll(found + strlen(word), NULL, 10) : 0;
}

static gint64 reported_clock_hz(const char *report)
{
    return llround(1e6 * g_ascii_strtod(strstr(report, "kHz") + strlen("kHz"), NULL));
}

static void assert_agrees(const PbMode *mode, const char *report)
{
    g_autofree char *size = g_strdup_printf(" %dx%d ", mode->hactive, mode->vactive);
    g_autofree char *ours = pb_mode_describe(mode);
    int hborder = figure_after(report, "Hborder"), vborder = figure_after(report, "Vborder");
    const PbMode theirs = {
        reported_clock_hz(report),
        mode->hactive,
        figure_after(report, "Hfront") + hborder,
        figure_after(report, "Hsync"),
        figure_after(report, "Hback") + hborder,
        mode->vactive,
        figure_after(report, "Vfront") + vborder,
        figure_after(report, "Vsync"),
        figure_after(report, "Vback") + vborder,
        strstr(report, "Hpol P") != NULL,
        strstr(report, "Vpol P") != NULL,
    };

    pb_assert_contains(report, size);
    if (!pb_mode_equal(mode, &theirs))
        g_error("ours is %s; theirs is\n%s", ours, report);
}

/* Where the clock falls exactly on a kilohertz, edid-decode's arithmetic can land just under it. */
static void allow_for_float_error(PbMode *mode, double refresh_hz, const char *report)
{
    double exact_hz = refresh_hz * pb_mode_htotal(mode) * pb_mode_vtotal(mode);

    if (exact_hz == (double)mode->pixel_clock_hz && reported_clock_hz(report) == mode->pixel_clock_hz - 1000)
        mode->pixel_clock_hz -= 1000;
}

static void test_cvt(void)
{
    static const int sizes[][2] = {{480, 272},   {640, 480},   {800, 480},   {1024, 600},  {1024, 768},
                                   {1280, 768},  {800, 1280},  {1280, 1024}, {1366, 768},  {1440, 900},
                                   {1400, 1050}, {1680, 1050}, {1920, 720},  {1920, 1080}, {1365, 768}};
    static const char *const rates[] = {"30", "50", "59.94", "60", "75", "120"};

    if (!pb_test_has_tool("edid-decode"))
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(sizes) * G_N_ELEMENTS(rates); i++) {
        const int *size = sizes[i / G_N_ELEMENTS(rates)];
        const char *rate = rates[i % G_N_ELEMENTS(rates)];

        for (PbStandard standard = PB_STANDARD_CVT; standard <= PB_STANDARD_CVT_RB2; standard++) {
            g_autofree char *report = pb_test_tool("edid-decode --cvt w=%d,h=%d,fps=%s,rb=%d", size[0],
                                                   size[1], rate, (int)standard);
            PbMode mode;
            g_assert_true(pb_cvt_mode(standard, size[0], size[1], g_ascii_strtod(rate, NULL), &mode));
            allow_for_float_error(&mode, g_ascii_strtod(rate, NULL), report);
            assert_agrees(&mode, report);
        }
    }
}

static void test_dmt(void)
{
    guint n_modes;
    const PbDmtMode *modes = pb_dmt_modes(&n_modes);

    if (!pb_test_has_tool("edid-decode"))
        return;
    g_assert_cmpuint(n_modes, >, 0);
    for (guint i = 0; i < n_modes; i++) {
        g_autofree char *report = pb_test_tool("edid-decode --dmt %d", modes[i].id);
        assert_agrees(&modes[i].mode, report);
    }
}

static void test_marks(void)
{
    g_autoptr(PbConfig) config =
        pb_test_open_config("'timing.hactive': 1366, 'timing.vactive': 768,"
                            "'timing.link_clock_hz': {'max': 80000000, 'source': 'datasheet'}");
    g_autoptr(GPtrArray) entries = pb_standard_modes(config->panel, 60);

    g_assert_cmpuint(entries->len, ==, 5);
    for (guint i = 0; i < entries->len; i++) {
        const PbStandardMode *entry = entries->pdata[i];
        g_assert_cmpint(entry->mode.hactive, ==, 1366);
        g_assert_cmpint(entry->fits, ==, entry->mode.pixel_clock_hz <= 80000000);
        if (!entry->fits)
            pb_assert_contains(entry->reason, "80 MHz");
    }
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/standard/cvt", test_cvt);
    g_test_add_func("/standard/dmt", test_dmt);
    g_test_add_func("/standard/marks", test_marks);
    return g_test_run();
}
