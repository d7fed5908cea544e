/* panelctl inspect, as a script would use it. */
#include "support/panelctl.h"

#define BOARD "--device virtual:clock=manual"
#define FEW_STEPS "--skip supply-low --skip supply-high --skip refresh-low --skip refresh-high"

static const char *step_member(JsonObject *inspection, const char *key, const char *member)
{
    JsonArray *steps = json_object_get_array_member(inspection, "steps");
    for (guint i = 0; i < json_array_get_length(steps); i++) {
        JsonObject *step = json_array_get_object_element(steps, i);
        if (g_str_equal(json_object_get_string_member(step, "key"), key))
            return json_object_get_string_member(step, member);
    }
    g_assert_not_reached();
}

static void test_incomplete_then_resumed(void)
{
    g_autofree char *path = pb_test_write("unit.json", "", 0);
    g_autoptr(PbTestRun) first = pb_test_panelctl(
        "inspect CLAA170EA10 " BOARD " " FEW_STEPS " --skip inrush --operator Zoë -o '%s'", path);
    pb_assert_exit(first, 0);
    pb_assert_contains(first->out, "[inrush]: Skipped");
    g_assert_true(g_str_has_suffix(first->out, "Verdict: Incomplete (simulated)\n"));

    /* This fault would fail the lamps, were they measured again. */
    g_autoptr(PbTestRun) second =
        pb_test_panelctl("inspect --resume '%s' " BOARD ",fault=lamp-asymmetry " FEW_STEPS " --json", path);
    pb_assert_exit(second, 0);
    g_autoptr(JsonObject) result = pb_test_run_json(second);
    g_assert_cmpstr(step_member(result, "inrush", "state"), ==, "done");
    g_assert_cmpstr(step_member(result, "backlight", "verdict"), ==, "pass");
    g_assert_cmpstr(json_object_get_string_member(result, "operator"), ==, "Zoë");
    g_autofree char *saved = NULL;
    g_assert_true(g_file_get_contents(path, &saved, NULL, NULL));
    g_assert_cmpstr(saved, ==, second->out);

    g_autoptr(PbTestRun) other = pb_test_panelctl("inspect M190E5-L0A --resume '%s' " BOARD, path);
    pb_assert_exit(other, 2);
    pb_assert_contains(other->err, "not of M190E5-L0A");
}

static void test_trip_stops_the_rest(void)
{
    g_autofree char *path = pb_test_write("unit.pdf", "", 0);
    g_autoptr(PbTestRun) run =
        pb_test_panelctl("inspect CLAA170EA10 " BOARD ",fault=overcurrent --json -o '%s'", path);
    pb_assert_exit(run, 1);
    g_autoptr(JsonObject) result = pb_test_run_json(run);
    g_assert_cmpstr(json_object_get_string_member(result, "verdict"), ==, "fail");
    pb_assert_contains(step_member(result, "backlight", "reason"), "not powered again");
    g_autofree char *report = NULL;
    g_assert_true(g_file_get_contents(path, &report, NULL, NULL));
    g_assert_true(g_str_has_prefix(report, "%PDF"));
}

static void test_label(void)
{
    g_autoptr(PbTestRun) run =
        pb_test_panelctl("inspect M190E5-L0A -d virtual:gud,clock=manual --label AB-C1-X-01-5CY-2-0042");
    pb_assert_exit(run, 0);
    pb_assert_contains(run->out, "2005-12-31");
    pb_assert_contains(run->out, "[inrush]: Not possible");
}

static void test_good_unit_passes(void)
{
    g_autofree char *path = pb_test_write(
        "readings.csv",
        "reading,value\npoint-1,260\npoint-2,280\npoint-3,250\npoint-4,290\npoint-5,300\npoint-6,285\n"
        "point-7,255\npoint-8,275\npoint-9,262\nblack,0.6\n"
        "crosstalk-left-plain,50\ncrosstalk-right-plain,50\ncrosstalk-up-plain,50\ncrosstalk-down-plain,50\n"
        "crosstalk-left-window,51\ncrosstalk-right-window,50\ncrosstalk-up-window,49\ncrosstalk-down-window,"
        "50\n"
        "red_x,0.65\nred_y,0.345\ngreen_x,0.287\ngreen_y,0.6\nblue_x,0.14\nblue_y,0.068\nwhite_x,0.313\n"
        "white_y,0.329\nrise_ms,2\nfall_ms,6\n"
        "view_left_deg,75\nview_right_deg,75\nview_up_deg,70\nview_down_deg,60\n"
        "inversion_left_deg,70\ninversion_right_deg,70\ninversion_up_deg,50\ninversion_down_deg,35\n"
        "tco-left-plus,150\ntco-right-plus,120\ntco-left-minus,120\ntco-right-minus,150\n"
        "tco-white-plus,190\ntco-black-plus,2\ntco-white-minus,180\ntco-black-minus,2\n",
        -1);
    static const char *const cases[][3] = {{"", "Verdict: Pass (simulated)", "operator’s word"},
                                           {",rate=500", "Verdict: Incomplete (simulated)", "too slowly"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PbTestRun) run = pb_test_panelctl(
            "inspect M190E5-L0A " BOARD "%s --label AB-C1-X-01-5CY-2-0042 --warmed-up 25 --readings '%s'",
            cases[i][0], path);
        pb_assert_exit(run, 0);
        pb_assert_contains(run->out, cases[i][1]);
        pb_assert_contains(run->out, cases[i][2]);
    }
}

static void test_bad_input(void)
{
    static const char *const cases[][2] = {
        {"", "SUBJECT"},
        {"M190E5-L0A --skip smell", "inrush"},
        {"M190E5-L0A --cycles 1.5", "--cycles"},
        {"M190E5-L0A -o absent/unit.json", "absent/unit.json"},
        {"M190E5-L0A --label ABC1X0152X20042", "impossible"},
        {"M190E5-L0A --warmed-up soon", "--warmed-up"},
        {"M190E5-L0A --readings absent.csv", "absent.csv"},
        {"M190E5-L0A --spotread", "terminal"},
        {"--resume absent.json", "absent.json"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PbTestRun) run = pb_test_panelctl("inspect %s " BOARD, cases[i][0]);
        pb_assert_exit(run, 2);
        pb_assert_contains(run->err, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/inspect/incomplete-then-resumed", test_incomplete_then_resumed);
    g_test_add_func("/inspect/trip-stops-the-rest", test_trip_stops_the_rest);
    g_test_add_func("/inspect/bad-input", test_bad_input);
    g_test_add_func("/inspect/label", test_label);
    g_test_add_func("/inspect/good-unit-passes", test_good_unit_passes);
    return g_test_run();
}
