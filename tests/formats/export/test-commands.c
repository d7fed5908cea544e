/* panelctl export and panelctl modes. */
#include "exporting.h"

#include "support/panelctl.h"

static void test_answers(void)
{
    static const struct {
        const char *arguments;
        int status;
        const char *out, *err;
    } cases[] = {
        {"export --list", 0, "panel-simple", ""},
        {"export", 2, "", "SUBJECT"},
        {"export M220Z1-L01 -f dts --size 344", 2, "", "not a size"},
        {"export M220Z1-L01 -f dts --size 0x194", 2, "", "1 to 10000 mm"},
        {"export M220Z1-L01 -f edid --size 3000x194", 1, "", "5 to 2550 mm"},
        {"export M220Z1-L01 -f edid --set mode.vfront_porch=64", 1, "", "V 1050/63/"},
        {"modes M220Z1-L01", 0, "CVT-RB    fits", ""},
        {"modes M220Z1-L01 --refresh 120 --json", 0, "\"fits\": false", ""},
        {"modes M220Z1-L01 --refresh 5000", 2, "", "--refresh"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PbTestRun) run = pb_test_panelctl("%s", cases[i].arguments);
        pb_assert_exit(run, cases[i].status);
        pb_assert_contains(run->out, cases[i].out);
        pb_assert_contains(run->err, cases[i].err);
    }
}

static void test_unknown_size(void)
{
    g_autoptr(PbConfig) config = pb_test_open_config("'geometry': {}");
    g_autofree char *path = pb_test_export_file(config, "json", "sizeless.json");
    g_autofree char *output = g_strconcat(path, ".DTS", NULL), *written = NULL;
    g_autoptr(PbTestRun) refused = pb_test_panelctl("export %s -o %s", path, output);

    pb_assert_exit(refused, 1);
    pb_assert_contains(refused->err, "--size");
    g_assert_false(g_file_test(output, G_FILE_TEST_EXISTS));

    g_autoptr(PbTestRun) sized = pb_test_panelctl("export %s --size '216,96 x 135.6 mm' -o %s", path, output);
    pb_assert_exit(sized, 0);
    g_assert_true(g_file_get_contents(output, &written, NULL, NULL));
    pb_assert_contains(written, "width-mm = <217>;\n\t\theight-mm = <136>;");
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/export/command/answers", test_answers);
    g_test_add_func("/export/command/unknown-size", test_unknown_size);
    return g_test_run();
}
