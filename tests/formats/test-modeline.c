#include "formats/import/import.h"
#include "formats/modeline.h"
#include "support/configs.h"

#define EDGES "1680 1728 1760 1840 1050 1053 1059 1080"

static gboolean parse(const char *text, PbMode *mode, GError **error)
{
    g_autoptr(PbImport) import = pb_import_text(text, error);

    if (import != NULL)
        *mode = ((PbImportedMode *)import->modes->pdata[0])->mode;
    return import != NULL;
}

static void test_forms(void)
{
    static const char *const forms[] = {
        "119 " EDGES " +hsync -vsync",
        "# 1680x1050 59.88 Hz (CVT 1.76MA-R)\r\nModeline \"1680x1050R\"  119.00  " EDGES " +hsync -vsync\r\n",
        "\tModeLine \"1680 x 1050\" 119.0 " EDGES " +HSync -VSync",
        "xrandr --newmode “1680x1050_60.00” 119,00\u00a0" EDGES " +hsync –vsync",
        "[    21.107] (II) modeset(0): Modeline \"1680x1050\"x59.9  119.00  " EDGES
        " +hsync -vsync (64.7 kHz eP)",
        "[drm:drm_mode_debug_printmodeline] Modeline \"1680x1050\": 60 119000 " EDGES " 0x48 0x9",
        "[    2.5] [drm] Modeline 34:\"1680x1050\" 60 119000 " EDGES " 0x48 0x9",
    };
    PbMode expected = PB_TEST_MODE(119, 1680, 48, 32, 80, 1050, 3, 6, 21);

    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GError) error = NULL;
        PbMode mode;
        parse(forms[i], &mode, &error);
        g_assert_no_error(error);
        g_assert_true(pb_mode_equal(&mode, &expected));
    }
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"hello", "no timing"},
        {EDGES, "has 8 numbers"},
        {"119 " EDGES " 4", "has 10 numbers"},
        {"119 1680 48 32 80 1050 3 6 21", "48 follows 1680"},
        {"119000000 " EDGES, "in MHz"},
        {"0 " EDGES, "pixel_clock_hz"},
        {"119 " EDGES ".5", "whole number"},
        {"119 " EDGES " Interlace", "interlaced"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        PbMode mode;
        g_assert_false(parse(cases[i][0], &mode, &error));
        pb_assert_contains(error->message, cases[i][1]);
    }
}

static void test_round_trip(void)
{
    g_autoptr(GRand) rand = pb_test_rand_new();

    for (int i = 0; i < 500; i++) {
        int figures[8];
        for (gsize j = 0; j < G_N_ELEMENTS(figures); j++)
            figures[j] = g_rand_int_range(rand, j % 4 == 0, 4096);

        PbMode mode = pb_test_mode(g_rand_double_range(rand, 1, 600), figures, figures + 4), again;
        mode.hsync_positive = g_rand_boolean(rand);
        mode.vsync_positive = g_rand_boolean(rand);

        g_autofree char *text = pb_modeline_format(&mode);
        g_assert_true(parse(text, &again, NULL));
        g_assert_true(pb_mode_equal(&mode, &again));
    }
}

static void test_cvt_output(void)
{
    g_autofree char *cvt = pb_test_program("cvt"), *output = NULL;
    PbMode mode;

    if (cvt == NULL)
        return;
    g_assert_true(g_spawn_command_line_sync("cvt -r 1680 1050", &output, NULL, NULL, NULL));
    g_assert_true(parse(output, &mode, NULL));

    g_autoptr(PbConfig) config = pb_test_config("M220Z1-L01");
    g_assert_true(pb_mode_equal(&mode, &config->mode));
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/modeline/forms", test_forms);
    g_test_add_func("/modeline/refusals", test_refusals);
    g_test_add_func("/modeline/round-trip", test_round_trip);
    g_test_add_func("/modeline/cvt-output", test_cvt_output);
    return g_test_run();
}
