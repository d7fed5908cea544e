/* From tables of readings to judged figures. The answers are worked out by hand, in the comments. */
#include <glib/gstdio.h>

#include "inspect/optics/spotread.h"
#include "inspect/optics/tables.h"
#include "support/configs.h"

#define NINE_POINTS                                                                                          \
    "point-1,260\npoint-2,280\npoint-3,240\npoint-4,290\npoint-5,300\npoint-6,285\npoint-7,255\npoint-8,"    \
    "275\npoint-9,245\n"

static PbInspection *start(const char *panel_id)
{
    g_autoptr(PbConfig) config = pb_test_config(panel_id);
    return pb_inspection_new(config);
}

static gboolean try_import(PbInspection *inspection, const char *text, GError **error)
{
    g_autoptr(GBytes) csv = g_bytes_new(text, strlen(text));
    return pb_readings_import(inspection, csv, &(guint){0}, error);
}

static void import(PbInspection *inspection, const char *text)
{
    g_autoptr(GError) error = NULL;
    try_import(inspection, text, &error);
    g_assert_no_error(error);
}

static void expect(const PbInspection *inspection, const char *step, const char *key, double value,
                   const char *outcome)
{
    const GPtrArray *rows = pb_inspection_find(inspection, step)->rows;
    g_test_message("%s", key);
    for (guint i = 0; i < rows->len; i++) {
        const PbResultRow *row = rows->pdata[i];
        if (g_str_equal(row->key, key)) {
            g_assert_cmpfloat_with_epsilon(row->value, value, 0.005);
            g_assert_cmpstr(pb_outcome_name(row->outcome), ==, outcome);
            return;
        }
    }
    g_assert_not_reached();
}

static void test_nine_points(void)
{
    g_autoptr(PbInspection) unit = start("M190E5-L0A");
    import(
        unit,
        "reading,value\n" NINE_POINTS "black,1\n"
        "crosstalk-left-plain,50\ncrosstalk-right-plain,50\ncrosstalk-up-plain,40\ncrosstalk-down-plain,50\n"
        "crosstalk-left-window,51\ncrosstalk-right-window,50\ncrosstalk-up-window,38.4\ncrosstalk-down-"
        "window,49\n"
        "red_x,0.69\nred_y,0.33\ngreen_x,0.29\ngreen_y,0.6\nblue_x,0.14\nblue_y,0.08\nwhite_x,0.31\nwhite_y,"
        "0.33\n"
        "rise_ms,4\nfall_ms,12.5\nview_left_deg,65\nview_right_deg,64\nview_up_deg,70\nview_down_deg,55\n");
    expect(unit, "luminance", "center_luminance_cd_m2", 300, "pass");
    expect(unit, "luminance", "average_luminance_cd_m2", 270, "no-limit"); /* 2430 / 9 */
    expect(unit, "luminance", "contrast_ratio", 300, "fail");
    expect(unit, "luminance", "uniformity", 1.25, "pass");     /* 300 / 240 */
    expect(unit, "crosstalk", "crosstalk_percent", 4, "pass"); /* 1.6 / 40 */
    expect(unit, "color", "red_x", 0.69, "fail");
    expect(unit, "color", "gamut_percent", 78.540, "no-limit"); /* (0.4 × 0.25 + 0.55 × 0.27) / 0.3164 */
    expect(unit, "response", "rise_ms", 4, "pass");
    expect(unit, "response", "fall_ms", 12.5, "fail");
    expect(unit, "viewing", "view_left_deg", 65, "pass");
    expect(unit, "viewing", "view_right_deg", 64, "fail");
    g_assert_nonnull(pb_inspection_find(unit, "inversion")); /* The sheet defines it, without a limit. */
}

static void test_tco(void)
{
    g_autoptr(PbInspection) unit = start("M170E5-L08");
    import(unit,
           "reading,value\ntco-left-plus,180\ntco-right-plus,120\ntco-left-minus,100\ntco-right-minus,200\n"
           "tco-white-plus,190\ntco-black-plus,10\ntco-white-minus,180\ntco-black-minus,20\n");
    expect(unit, "tco", "tco_uniformity", 1.75, "fail"); /* (1.5 + 2) / 2 */
    expect(unit, "tco", "tco_contrast", 0.8, "pass");    /* the less of 180 / 200 and 160 / 200 */
}

static void test_percent_uniformity_and_gamma(void)
{
    g_autoptr(PbInspection) unit = start("CLAA170EA10");
    g_autoptr(GString) text =
        g_string_new("reading,value\n" NINE_POINTS "black,0.3\nrise_ms,2\nfall_ms,9\n"
                     "view_left_deg,80\nview_right_deg,75\nview_up_deg,70\nview_down_deg,60\n"
                     "red_x,0.64\nred_y,0.33\ngreen_x,0.3\ngreen_y,0.6\nblue_x,0.15\nblue_y,0.06\nwhite_x,0."
                     "31\nwhite_y,0.33\n");
    for (int level = 0; level <= 256; level += 16)
        g_string_append_printf(text, "level-%d,%s\n", MIN(level, 255),
                               PB_NUMBER(0.3 + 250 * pow(MIN(level, 255) / 255.0, 2.3), 6));
    import(unit, text->str);
    expect(unit, "luminance", "uniformity", 80, "pass"); /* 240 / 300 */
    expect(unit, "luminance", "contrast_ratio", 1000, "pass");
    expect(unit, "color", "gamut_percent", 70.828, "pass"); /* sRGB: 0.11205 / 0.1582 */
    expect(unit, "gamma", "gamma", 2.3, "pass");
    expect(unit, "response", "response_ms", 11, "fail");
    expect(unit, "viewing", "view_horizontal_deg", 155, "pass");
    expect(unit, "viewing", "view_vertical_deg", 130, "fail");
}

static void test_spreadsheet(void)
{
    g_autoptr(PbInspection) unit = start("V296W1-L01");
    import(unit, "Unit 42;\r\n;\r\nReading;Value\r\npoint-1;400,5\r\npoint-2;419,5 cd/m²\r\n;\r\n\r\n"
                 "point-3;320 cd/m2\r\npoint-4;430 nits\r\npoint-5;480\r\nblack;0,96\r\n");
    expect(unit, "luminance", "center_luminance_cd_m2", 480, "pass");
    expect(unit, "luminance", "average_luminance_cd_m2", 410, "pass"); /* 2050 / 5 */
    expect(unit, "luminance", "uniformity", 1.5, "pass");
    expect(unit, "luminance", "contrast_ratio", 500, "no-limit");

    g_autoptr(PbInspection) again = start("V296W1-L01");
    g_autofree char *table = pb_readings_template(unit);
    import(again, table);
    expect(again, "luminance", "average_luminance_cd_m2", 410, "pass");
    g_assert_cmpint(pb_inspection_find(again, "color")->state, ==, PB_STEP_TO_DO);
}

/* Straight edges: 10 ms to bright and 2.5 ms to dark, of which four fifths count. */
static void test_trace(void)
{
    g_autoptr(GString) text = g_string_new("time_us,level\n");
    for (int us = 0; us < 150000; us += 100)
        g_string_append_printf(text, "%d,%d\n", us,
                               CLAMP(MIN((us - 40000) / 10, (102500 - us) * 2 / 5), 0, 1000));
    g_autoptr(PbInspection) normally_white = start("M190E5-L0A"), normally_black = start("V296W1-L01");
    import(normally_white, text->str);
    expect(normally_white, "response", "rise_ms", 2, "pass");
    expect(normally_white, "response", "fall_ms", 8, "pass");
    import(normally_black, text->str);
    expect(normally_black, "response", "rise_ms", 8, "no-limit");
}

static void test_sweep(void)
{
    g_autoptr(PbConfig) config = pb_test_config("M190E5-L0A");
    PbLimit *inversion = (PbLimit *)&config->panel->optics.inversion_deg, before = *inversion;
    inversion->min = 40;
    g_autoptr(PbInspection) unit = pb_inspection_new(config);
    import(unit, "direction,angle,white,black,level-64,level-128\n"
                 "down,0,300,0.6,15,60\ndown,30,200,2,20,26\ndown,40,160,4,22,18\ndown,50,140,10,20,10\ndown,"
                 "60,60,10,20,10\n"
                 "left,0,300,0.6,15,60\nleft,80,100,5,15,30\n");
    expect(unit, "viewing", "view_down_deg", 55, "pass"); /* halfway from 14 to 6 */
    expect(unit, "viewing", "view_left_deg", 80, "pass");
    expect(unit, "inversion", "inversion_down_deg", 36, "fail"); /* from 6 above to 4 below */
    expect(unit, "inversion", "inversion_left_deg", 80, "pass");
    g_assert_cmpint(pb_step_outcome(pb_inspection_find(unit, "viewing")), ==, PB_OUTCOME_INCOMPLETE);

    /* Where a sweep starts beyond the figure, its first angle can fail but not pass. */
    g_autoptr(GError) error = NULL;
    import(unit, "direction,angle,white,black\nleft,30,80,10\nleft,80,20,10\n");
    expect(unit, "viewing", "view_left_deg", 30, "fail");
    g_assert_false(try_import(unit, "direction,angle,level-64,level-128\nup,60,20,10\n", &error));
    pb_assert_contains(error->message, "too late");
    *inversion = before;
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"Title\nreading,value\npoint-1,250\n\npoint-2,\n", "row 5", "missing"},
        {"reading,value\npoint-1,250\npoint-2,-3\n", "row 3", "negative"},
        {"reading,value\npoint-1,250\npoint-1,251\n", "row 3", "twice"},
        {"reading,value\npoint-10,250\n", "row 2", "point-10"},
        {"reading,value\npoint-1,bright\n", "row 2", "bright"},
        {"direction,angle,white,black\nup,0,300,\n", "row 2", "missing"},
        {"direction,angle,white,black\nup,0,300,1\nup,20,200,1\n", "20", "too early"},
        {"direction,angle,white\nup,0,300\n", "black", "column"},
        {"direction,angle,white,black\nup,0,300,0\nup,70,200,1\n", "row 2", "zero"},
        {"time_ms,level\n1,0\n1,1\n", "row 3", "time"},
    };
    g_autoptr(PbInspection) unit = start("M190E5-L0A");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(try_import(unit, cases[i][0], &error));
        pb_assert_contains(error->message, cases[i][1]);
        pb_assert_contains(error->message, cases[i][2]);
        g_assert_cmpint(pb_inspection_find(unit, "luminance")->state, ==, PB_STEP_TO_DO);
    }
}

static void test_spotread(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = pb_test_write(
        "spotread", "#!/bin/sh\necho ' Result is XYZ: 238.1 250.5 272.4, Yxy: 250.5 0.3129 0.3292'\n", -1);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(PbInspection) unit = start("M190E5-L0A");
    PbStep *step = pb_inspection_find(unit, "color");
    g_autoptr(GArray) readings = pb_readings_new(unit->config->panel, step);
    PbSpot spot;
    g_chmod(path, 0700);
    g_setenv("PATH", folder, TRUE);
    g_assert_true(pb_spotread_measure(&spot, NULL, &error));
    g_assert_cmpfloat(spot.luminance_cd_m2, ==, 250.5);
    g_assert_true(pb_spot_apply(&spot, readings, 7, &error));
    pb_readings_record(readings, unit->config->panel, step, &(PbDeviceInfo){.simulated = TRUE});
    expect(unit, "color", "white_x", 0.3129, "pass");
    expect(unit, "color", "white_y", 0.3292, "pass");
    g_assert_true(step->simulated);

    g_free(pb_test_write("spotread", "#!/bin/sh\necho 'No instrument' >&2\nexit 1\n", -1));
    g_chmod(path, 0700);
    g_assert_false(pb_spotread_measure(&spot, NULL, &error));
    pb_assert_contains(error->message, "No instrument");
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/readings/nine-points", test_nine_points);
    g_test_add_func("/readings/tco", test_tco);
    g_test_add_func("/readings/percent-uniformity-and-gamma", test_percent_uniformity_and_gamma);
    g_test_add_func("/readings/spreadsheet", test_spreadsheet);
    g_test_add_func("/readings/trace", test_trace);
    g_test_add_func("/readings/sweep", test_sweep);
    g_test_add_func("/readings/refusals", test_refusals);
    g_test_add_func("/readings/spotread", test_spotread);
    return g_test_run();
}
