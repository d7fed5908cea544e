#include "samples.h"
#include "support/panelctl.h"

#define FITTING "Modeline \"a\" 119 1680 1728 1760 1840 1050 1053 1059 1080 +hsync -vsync\n"
#define ROUNDED "Modeline \"b\" 85.25 1368 1440 1576 1784 768 771 781 798\n"

static void test_check(void)
{
    g_autofree char *both = pb_test_write("both", FITTING ROUNDED, -1),
                    *one = pb_test_write("one", ROUNDED, -1);
    g_autoptr(PbTestRun) some = pb_test_panelctl("import %s --check M220Z1-L01 --json", both);
    g_autoptr(PbTestRun) none = pb_test_panelctl("import %s --check M220Z1-L01", one);

    pb_assert_exit(some, 0);
    pb_assert_exit(none, 1);

    g_autoptr(JsonObject) report = pb_test_run_json(some);
    JsonArray *modes = json_object_get_array_member(report, "modes");
    g_assert_true(json_object_get_boolean_member(json_array_get_object_element(modes, 0), "fits"));
    g_assert_false(json_object_get_boolean_member(json_array_get_object_element(modes, 1), "fits"));
    assert_reads_as(some->out, -1,
                    "119000000 1680/48/32/80 1050/3/6/21 +-;85250000 1368/72/136/208 768/3/10/17 --");
}

static void test_as_panel(void)
{
    g_autofree char *input = pb_test_write("fast", FITTING, -1), *panel = pb_test_write("new.json", "", -1);
    g_autoptr(PbTestRun) unsure = pb_test_panelctl("import %s --as-panel New", input);
    g_autoptr(PbTestRun) made =
        pb_test_panelctl("import %s --as-panel New --links 2 --mapping jeida-24 -o %s", input, panel);
    g_autoptr(PbTestRun) again = pb_test_panelctl("export %s", panel);

    pb_assert_exit(unsure, 2);
    pb_assert_contains(unsure->err, "--links");
    pb_assert_exit(made, 0);
    pb_assert_exit(again, 0);
    pb_assert_contains(again->out, "jeida-24");
    assert_reads_as(again->out, -1, "119000000 1680/48/32/80 1050/3/6/21 +-");
}

static void test_mode_option(void)
{
    guint8 edid[SAMPLE_EDID_BYTES];

    sample_edid(edid);
    edid[127]++;

    g_autofree char *path = pb_test_write("damaged.bin", (char *)edid, sizeof edid);
    g_autoptr(PbTestRun) run = pb_test_panelctl("check M220Z1-L01 --mode %s", path);
    pb_assert_exit(run, 1);
    pb_assert_contains(run->out, "H 1280/48/32/80");
    pb_assert_contains(run->err, "edid.checksum");
}

static void test_no_timing(void)
{
    g_autofree char *path = pb_test_write("letter.txt", "Nothing here.\n", -1);
    g_autoptr(PbTestRun) run = pb_test_panelctl("import %s --json", path);

    pb_assert_exit(run, 2);
    pb_assert_contains(run->err, "letter.txt: there is no timing");
}

static void test_displays(void)
{
    guint8 edid[SAMPLE_EDID_BYTES];

    sample_edid(edid);
    g_free(pb_test_write("drm/card0-LVDS-1/status", "connected\n", -1));
    g_free(pb_test_write("drm/card0-LVDS-1/edid", (char *)edid, sizeof edid));
    g_free(pb_test_write("drm/card0-LVDS-2/status", "connected\n", -1));
    g_free(pb_test_write("drm/card0-LVDS-2/edid", "", -1));
    g_free(pb_test_write("drm/card0-VGA-1/status", "disconnected\n", -1));

    g_autofree char *file = pb_test_write("drm/version", "drm\n", -1), *folder = g_path_get_dirname(file);
    g_autoptr(PbTestRun) run = pb_test_panelctl("import --displays %s", folder);
    pb_assert_exit(run, 0);
    pb_assert_contains(run->out, "card0-LVDS-1/edid\n71.1 MHz");
    pb_assert_contains(run->out, "card0-LVDS-2/edid: it is empty");
    g_assert_null(strstr(run->out, "VGA"));
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/import/command/check", test_check);
    g_test_add_func("/import/command/as-panel", test_as_panel);
    g_test_add_func("/import/command/mode-option", test_mode_option);
    g_test_add_func("/import/command/no-timing", test_no_timing);
    g_test_add_func("/import/command/displays", test_displays);
    return g_test_run();
}
