#include <stdio.h>

#include "support/panelctl.h"

static void test_statuses_and_messages(void)
{
    static const struct {
        const char *arguments;
        int status;
        const char *out, *err;
    } cases[] = {
        {"--help", 0, "solve SUBJECT", ""},
        {"help solve", 0, "--pixel-clock", ""},
        {"", 2, "", "Usage"},
        {"chekc", 2, "", "did you mean check?"},
        {"check", 2, "", "usage: panelctl check SUBJECT"},
        {"check M220Z1-L01 extra", 2, "", "too many"},
        {"export --list --set link.swap=true", 0, "modeline", ""},
        {"diagnose --set link.mapping=jeida-24", 2, "", "an argument is missing"},
        {"inspect --resume unit.json --mode mode.txt", 2, "", "an argument is missing"},
        {"check M220Z1-L01 --nope", 2, "", "--nope"},
        {"list 1680x1050 chi", 0, "M220Z1-L01", ""},
        {"list nothing-like-it --json", 0, "[]", ""},
        {"show m190e5-l0a", 0, "Contradiction", ""},
        {"show M220Z1-L10", 2, "", "did you mean M220Z1-L01?"},
        {"check missing.json", 2, "", "missing.json: No such file"},
        {"check M220Z1-L01 --set power.vcc=5", 2, "", "did you mean power.vcc_v?"},
        {"check M220Z1-L01 --set power.vcc_v=five", 2, "", "power.vcc_v: “five”"},
        {"check M220Z1-L01 --set mode.htotal=100", 2, "", "active size"},
        {"check M220Z1-L01 --set power.vcc_v=5,2", 0, "Valid.", ""},
        {"check M220Z1-L01 --set power.off_time_ms=10", 0, "1 warning", ""},
        {"check M220Z1-L01 --set power.vcc_v=12", 1, "Fix: Set to 5 V", ""},
        {"check M220Z1-L01 --mode '146.25 1680 1784 1960 2240 1050 1053 1059 1089'", 1, "1120 clocks", ""},
        {"check M220Z1-L01 --mode 'not a mode'", 2, "", "--mode"},
        {"export M220Z1-L01 --format modeline", 0,
         " 119.000 1680 1728 1760 1840 1050 1053 1059 1080 +hsync -vsync", "timing only"},
        {"export M220Z1-L01 --format xml", 2, "", "modeline"},
        {"export M220Z1-L01 -o /missing/folder/a.json", 2, "", "cannot be written"},
        {"solve V296W1-L01 --refresh 75", 1, "", "timing.clock"},
        {"solve V296W1-L01 --refresh 0", 2, "", "refresh"},
        {"solve M220Z1-L01 --pixel-clock 120MHz", 0, "\"pixel_clock_hz\": 120000000", "margin"},
        {"solve M220Z1-L01 --refresh 60 --clocks '24M x 27..54 / 1..16'", 0, "\"clocks\"",
         "Clock setting: 24 MHz x"},
        {"solve M220Z1-L01 --set link.count=1", 0, "", "Also changed link.count from 1 to 2"},
        {"diagram M220Z1-L01 --kind window --set mode.htotal=3000", 0, "<svg", ""},
        {"diagram M220Z1-L01 --kind windw", 2, "", "window"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PbTestRun) run = pb_test_panelctl("%s", cases[i].arguments);
        pb_assert_exit(run, cases[i].status);
        pb_assert_contains(run->out, cases[i].out);
        pb_assert_contains(run->err, cases[i].err);
    }
}

static void test_check_json(void)
{
    g_autoptr(PbTestRun) run = pb_test_panelctl("check m170e5-l08 --json --set link.mapping=jeida-24");
    g_autoptr(JsonObject) report = pb_test_run_json(run);
    JsonObject *first = json_array_get_object_element(json_object_get_array_member(report, "findings"), 0);

    pb_assert_exit(run, 1);
    g_assert_false(json_object_get_boolean_member(report, "valid"));
    g_assert_cmpstr(json_object_get_string_member(first, "rule"), ==, "link.mapping");
    g_assert_cmpstr(json_object_get_string_member(first, "severity"), ==, "error");
    g_assert_cmpfloat(json_node_get_double(pb_json_lookup(report, "derived.link_clock_hz")), ==, 54e6);
    g_assert_cmpfloat_with_epsilon(json_node_get_double(pb_json_lookup(report, "derived.refresh_hz")), 60.020,
                                   0.001);
    g_assert_cmpfloat_with_epsilon(json_node_get_double(pb_json_lookup(report, "derived.line_rate_hz")),
                                   63981, 1);
}

static void test_nothing_invalid_leaves(void)
{
    g_autofree char *path = pb_test_write("kept.json", "old", -1), *text = NULL;
    g_autoptr(PbTestRun) run = pb_test_panelctl("export M220Z1-L01 --set power.vcc_v=6 -o %s", path);

    pb_assert_exit(run, 1);
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, "old");
}

static void test_configuration_is_self_contained(void)
{
    g_autofree char *panel = pb_test_write("data/panelbench/panels/own.json",
                                           "{\"id\": \"Own\", \"timing\": {\"hactive\": 1366, \"vactive\": "
                                           "768}, \"link\": {\"count\": 1, \"mapping\": \"jeida-18\"}}",
                                           -1);
    g_autofree char *config = pb_test_write("own-config.json", "", -1);
    g_autofree char *mode = pb_test_write("cvt.txt", "85.25 1368 1440 1576 1784 768 771 781 798\r\n", -1);
    g_autoptr(PbTestRun) solved = pb_test_panelctl("solve own -o %s", config);

    pb_assert_exit(solved, 0);
    g_assert_cmpint(remove(panel), ==, 0);

    g_autoptr(PbTestRun) checked = pb_test_panelctl("check %s", config);
    g_autoptr(PbTestRun) rounded = pb_test_panelctl("check %s --mode %s", config, mode);
    pb_assert_exit(checked, 0);
    pb_assert_contains(checked->out, "H 1366/");
    pb_assert_exit(rounded, 1);
    pb_assert_contains(rounded->out, "wrong by 2");
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/cli/statuses-and-messages", test_statuses_and_messages);
    g_test_add_func("/cli/check-json", test_check_json);
    g_test_add_func("/cli/nothing-invalid-leaves", test_nothing_invalid_leaves);
    g_test_add_func("/cli/configuration-is-self-contained", test_configuration_is_self_contained);
    return g_test_run();
}
