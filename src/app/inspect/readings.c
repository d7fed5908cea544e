#include "app/inspect/readings.h"

#include "core/error.h"
#include "inspect/optics/arithmetic.h"
#include "inspect/plan/private.h"

#define MAX_READING 100000
#define LUMINANCE_UNIT "cd/m²"

static PbOpticalReading *add(GArray *readings, PbReadingGroup group, const char *key, const char *label,
                             const char *unit, const char *pattern)
{
    PbOpticalReading reading = {
        .unit = unit, .group = group, .pattern = pattern, .point = -1, .value = PB_ABSENT};
    g_autofree char *fitting = g_utf8_substring(label, 0, MIN(g_utf8_strlen(label, -1), 31));
    g_strlcpy(reading.key, key, sizeof reading.key);
    g_strlcpy(reading.label, fitting, sizeof reading.label);
    g_array_append_val(readings, reading);
    return &g_array_index(readings, PbOpticalReading, readings->len - 1);
}

static int center_index(const PbPanel *panel)
{
    double center = panel->optics.center_point;
    return center >= 1 && center <= panel->optics.n_points ? (int)center - 1 : -1;
}

static void add_luminance(GArray *readings, const PbPanel *panel)
{
    for (guint i = 0; i < panel->optics.n_points; i++) {
        g_autofree char *key = g_strdup_printf("point-%u", i + 1);
        g_autofree char *label = g_strdup_printf(_("White, point %u"), i + 1);
        add(readings, PB_READINGS_LUMINANCE, key, label, LUMINANCE_UNIT, "white")->point = (int)i;
    }
    if (center_index(panel) < 0)
        add(readings, PB_READINGS_LUMINANCE, "white", _("White, centre"), LUMINANCE_UNIT, "white");
    add(readings, PB_READINGS_LUMINANCE, "black", _("Black, centre"), LUMINANCE_UNIT, "black")->point =
        center_index(panel);
}

static void add_gamma(GArray *readings)
{
    for (guint step = 0; step < PB_GAMMA_STEPS; step++) {
        int level = pb_optics_gamma_level(step);
        g_autofree char *key = g_strdup_printf("level-%d", level);
        g_autofree char *label = g_strdup_printf(_("Grey level %d"), level);
        add(readings, PB_READINGS_GAMMA, key, label, LUMINANCE_UNIT, "gray")->level = level;
    }
}

static void add_direct_figures(GArray *readings, const PbPanel *panel)
{
#define MEMBER(name) #name, &panel->optics.name
    const struct {
        const char *key;
        const PbLimit *limit;
        const char *label, *unit, *pattern;
    } figures[] = {
        {MEMBER(red_x), _("Red x"), "", "red"},
        {MEMBER(red_y), _("Red y"), "", "red"},
        {MEMBER(green_x), _("Green x"), "", "green"},
        {MEMBER(green_y), _("Green y"), "", "green"},
        {MEMBER(blue_x), _("Blue x"), "", "blue"},
        {MEMBER(blue_y), _("Blue y"), "", "blue"},
        {MEMBER(white_x), _("White x"), "", "white"},
        {MEMBER(white_y), _("White y"), "", "white"},
        {MEMBER(crosstalk_percent), _("Cross-talk"), "%"},
        {MEMBER(rise_ms), _("Rise time"), "ms"},
        {MEMBER(fall_ms), _("Fall time"), "ms"},
        {MEMBER(response_ms), _("Rise plus fall"), "ms"},
        {MEMBER(gray_to_gray_ms), _("Grey to grey"), "ms"},
        {MEMBER(view_left_deg), _("Viewing angle, left"), "°"},
        {MEMBER(view_right_deg), _("Viewing angle, right"), "°"},
        {MEMBER(view_up_deg), _("Viewing angle, up"), "°"},
        {MEMBER(view_down_deg), _("Viewing angle, down"), "°"},
        {MEMBER(view_horizontal_deg), _("Viewing angle, horizontal"), "°"},
        {MEMBER(view_vertical_deg), _("Viewing angle, vertical"), "°"},
        {MEMBER(inversion_deg), _("Grey inversion angle"), "°"},
        {MEMBER(tco_uniformity), _("TCO’99 uniformity"), ""},
        {MEMBER(tco_contrast), _("TCO’99 contrast"), ""},
    };
#undef MEMBER
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        PbReadingGroup group = figures[i].pattern != NULL ? PB_READINGS_COLOR : PB_READINGS_OTHER;
        if (group == PB_READINGS_COLOR || !pb_limit_is_empty(figures[i].limit))
            add(readings, group, figures[i].key, figures[i].label, figures[i].unit, figures[i].pattern)
                ->limit = figures[i].limit;
    }
}

GArray *pb_readings_new(const PbPanel *panel, const PbStep *step)
{
    GArray *readings = g_array_new(FALSE, FALSE, sizeof(PbOpticalReading));
    add_luminance(readings, panel);
    add_gamma(readings);
    add_direct_figures(readings, panel);
    for (guint i = 0; i < readings->len; i++) {
        PbOpticalReading *reading = &g_array_index(readings, PbOpticalReading, i);
        for (guint j = 0; j < step->rows->len; j++) {
            const PbResultRow *row = step->rows->pdata[j];
            if (g_str_equal(row->key, reading->key))
                reading->value = row->value;
        }
    }
    return readings;
}

gboolean pb_reading_parse(PbOpticalReading *reading, const char *text, GError **error)
{
    g_autofree char *trimmed = g_strdelimit(g_strstrip(g_strdup(text)), ",", '.');
    char *rest = NULL;
    double value = g_ascii_strtod(trimmed, &rest);
    reading->value = PB_ABSENT;
    if (*trimmed == '\0')
        return TRUE;
    if (rest == trimmed || !isfinite(value) ||
        (*g_strchug(rest) != '\0' && !g_str_equal(rest, reading->unit)))
        return pb_fail(error, PB_ERROR_INPUT, _("%s: “%s” is not a number."), reading->label, text);
    if (value < 0)
        return pb_fail(error, PB_ERROR_INPUT, _("%s: a reading cannot be negative."), reading->label);
    if (reading->group == PB_READINGS_COLOR && value > 1)
        return pb_fail(error, PB_ERROR_INPUT, _("%s: a colour coordinate is from 0 to 1."), reading->label);
    if (value > MAX_READING)
        return pb_fail(error, PB_ERROR_INPUT, _("%s: a reading is at most %d."), reading->label, MAX_READING);
    reading->value = value;
    return TRUE;
}

static double value_of(const GArray *readings, const char *key)
{
    for (guint i = 0; i < readings->len; i++)
        if (g_str_equal(g_array_index(readings, PbOpticalReading, i).key, key))
            return g_array_index(readings, PbOpticalReading, i).value;
    return PB_ABSENT;
}

static void add_figure(PbStep *step, const char *key, const char *label, double value, const char *unit,
                       const PbLimit *limit)
{
    if (isfinite(value) || (limit != NULL && pb_limit_is_bounded(limit)))
        pb_step_add_figure(step, key, label, isfinite(value) ? value : PB_ABSENT, unit, limit);
}

/* The points are the first readings. */
static void add_luminance_figures(const GArray *readings, const PbPanel *panel, PbStep *step)
{
    guint n_points = panel->optics.n_points;
    g_autofree double *points = g_new(double, n_points);
    for (guint i = 0; i < n_points; i++)
        points[i] = g_array_index(readings, PbOpticalReading, i).value;
    gboolean in_percent = panel->optics.uniformity_kind == PB_UNIFORMITY_MIN_OVER_MAX_PERCENT;
    double uniformity = pb_optics_uniformity(panel->optics.uniformity_kind, points, n_points);
    double center = center_index(panel) >= 0
                        ? g_array_index(readings, PbOpticalReading, center_index(panel)).value
                        : value_of(readings, "white");
    add_figure(step, "center_luminance_cd_m2", _("Centre luminance"), center, LUMINANCE_UNIT,
               &panel->optics.center_luminance_cd_m2);
    add_figure(step, "average_luminance_cd_m2", _("Average of all points"),
               pb_optics_average(points, n_points), LUMINANCE_UNIT, &panel->optics.average_luminance_cd_m2);
    add_figure(step, "contrast_ratio", _("Contrast ratio"),
               pb_optics_contrast(center, value_of(readings, "black")), "", &panel->optics.contrast_ratio);
    add_figure(step, "uniformity", _("Uniformity"), uniformity, in_percent ? "%" : "",
               &panel->optics.uniformity);
}

static double gamut_percent(const GArray *readings)
{
    return pb_optics_gamut_percent((PbPoint[]){{value_of(readings, "red_x"), value_of(readings, "red_y")},
                                               {value_of(readings, "green_x"), value_of(readings, "green_y")},
                                               {value_of(readings, "blue_x"), value_of(readings, "blue_y")}});
}

static double fit_gamma(const GArray *readings)
{
    double luminances[PB_GAMMA_STEPS];
    for (guint step = 0; step < PB_GAMMA_STEPS; step++) {
        g_autofree char *key = g_strdup_printf("level-%d", pb_optics_gamma_level(step));
        luminances[step] = value_of(readings, key);
    }
    return pb_optics_gamma(luminances);
}

void pb_readings_record(const GArray *readings, const PbPanel *panel, PbStep *step,
                        const PbDeviceInfo *device)
{
    gboolean any = FALSE, was_simulated = step->simulated;
    pb_step_reset(step);
    add_luminance_figures(readings, panel, step);
    add_figure(step, "gamut_percent", _("Gamut, of NTSC"), gamut_percent(readings), "%",
               &panel->optics.gamut_percent);
    add_figure(step, "gamma", _("Gamma"), fit_gamma(readings), "", &panel->optics.gamma);
    for (guint i = 0; i < readings->len; i++) {
        const PbOpticalReading *reading = &g_array_index(readings, PbOpticalReading, i);
        any = any || pb_given(reading->value);
        add_figure(step, reading->key, reading->label, reading->value, reading->unit, reading->limit);
    }
    if (!any) {
        pb_step_reset(step);
        return;
    }
    pb_step_finish(step, PB_STEP_DONE, NULL, device);
    step->simulated = step->simulated || was_simulated;
}
