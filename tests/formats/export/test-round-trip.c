/* Export then import gives the same mode. */
#include "exporting.h"

#include "formats/import/import.h"

#define N_TRIALS 100

static PbConfig *random_config(GRand *rand)
{
    static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24"};
    int links = g_rand_int_range(rand, 1, 3);
    PbMode mode = {.pixel_clock_hz = (gint64)g_rand_int_range(rand, 2000, 20000) * 10000};
    int *const horizontal[] = {&mode.hfront_porch, &mode.hsync_len, &mode.hback_porch};
    int *const vertical[] = {&mode.vfront_porch, &mode.vsync_len, &mode.vback_porch};

    mode.hactive = 2 * g_rand_int_range(rand, 160, 2048);
    mode.vactive = g_rand_int_range(rand, 240, 2400);
    for (gsize i = 0; i < G_N_ELEMENTS(horizontal); i++) {
        *horizontal[i] = links * g_rand_int_range(rand, 1, 1024 / links);
        *vertical[i] = g_rand_int_range(rand, 1, 64);
    }
    mode.hsync_positive = g_rand_boolean(rand);
    mode.vsync_positive = g_rand_boolean(rand);

    const char *mapping = mappings[g_rand_int_range(rand, 0, G_N_ELEMENTS(mappings))];
    g_autofree char *more =
        g_strdup_printf("'timing.hactive': %d, 'timing.vactive': %d, 'link.count': %d, 'link.mapping': '%s', "
                        "'link.mirror': %s",
                        mode.hactive, mode.vactive, links, mapping, g_rand_boolean(rand) ? "true" : "false");
    PbConfig *config = pb_test_open_config(more);

    config->mode = mode;
    config->link.swap = links == 2 && g_rand_boolean(rand);
    return config;
}

static void assert_link_returns(const PbImportedMode *imported, const PbLink *link)
{
    g_assert_cmpint(imported->mapping, ==, link->mapping);
    g_assert_cmpint(MAX(imported->link_count, 1), ==, link->count);
    g_assert_cmpfloat(pb_or(imported->swap, 0), ==, link->swap);
    g_assert_cmpfloat(pb_or(imported->mirror, 0), ==, link->mirror);
}

static void test_round_trip(const void *data)
{
    const char *format = data;
    g_autoptr(GRand) rand = pb_test_rand_new();

    for (int trial = 0; trial < N_TRIALS; trial++) {
        g_autoptr(PbConfig) config = random_config(rand);
        g_autoptr(GBytes) bytes = pb_test_export(config, format, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(PbImport) import = pb_import_bytes(bytes, &error);

        g_assert_no_error(error);

        const PbImportedMode *imported = import->modes->pdata[0];
        PbMode mode = imported->mode;
        if (g_str_equal(format, "fb.modes")) {
            /* Half a picosecond, and a little for a reader that keeps whole kilohertz. */
            double clock_hz = (double)config->mode.pixel_clock_hz;
            g_assert_cmpfloat_with_epsilon((double)mode.pixel_clock_hz, clock_hz,
                                           clock_hz * clock_hz / 2e12 + 501);
            mode.pixel_clock_hz = config->mode.pixel_clock_hz;
        }
        if (!pb_mode_equal(&mode, &config->mode))
            g_error("%s came back as %s", pb_mode_describe(&config->mode), pb_mode_describe(&mode));
        if (g_str_has_prefix(format, "dts"))
            assert_link_returns(imported, &config->link);
    }
}

int main(int argc, char **argv)
{
    static const char *const formats[] = {"json", "modeline", "xrandr", "fb.modes",
                                          "edid", "edid-hex", "dts",    "dtsi"};

    pb_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *path = g_strconcat("/export/round-trip/", formats[i], NULL);
        g_test_add_data_func(path, formats[i], test_round_trip);
    }
    return g_test_run();
}
