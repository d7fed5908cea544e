#include "draw/report/step-plot.h"

#include "draw/report/plots.h"

#define WHITE_LEVEL 255

static const char *const cie_keys[PB_N_CIE_COLORS][2] = {
    {"red_x", "red_y"}, {"green_x", "green_y"}, {"blue_x", "blue_y"}, {"white_x", "white_y"}};

/* An empty row if there is none with that key. */
static PbResultRow find_row(const PbStep *step, const char *key)
{
    for (guint i = 0; i < step->rows->len; i++) {
        const PbResultRow *row = step->rows->pdata[i];

        if (g_str_equal(row->key, key))
            return *row;
    }
    return (PbResultRow){.value = PB_ABSENT, .limit = PB_NO_LIMIT};
}

PbStepPlot pb_step_plot_kind(const PbStep *step)
{
    for (guint i = 0; i < step->rows->len; i++) {
        const PbResultRow *row = step->rows->pdata[i];

        if (!pb_given(row->value))
            continue;
        if (g_str_has_prefix(row->key, "point-"))
            return PB_STEP_PLOT_POINTS;
        if (g_str_has_prefix(row->key, "level-"))
            return PB_STEP_PLOT_GAMMA;
        for (int color = 0; color < PB_N_CIE_COLORS; color++)
            if (g_str_equal(row->key, cie_keys[color][0]))
                return PB_STEP_PLOT_CIE;
    }
    return PB_STEP_PLOT_NONE;
}

static void plot_cie(PbCanvas *canvas, const PbStep *step)
{
    PbCiePlot plot;

    for (int i = 0; i < PB_N_CIE_COLORS; i++) {
        PbResultRow x = find_row(step, cie_keys[i][0]), y = find_row(step, cie_keys[i][1]);

        plot.colors[i] = (PbCieSpot){x.value, y.value, x.limit.min, x.limit.max, y.limit.min, y.limit.max};
    }
    pb_plot_cie(canvas, &plot);
}

static void plot_gamma(PbCanvas *canvas, const PbStep *step)
{
    PbGammaSample samples[WHITE_LEVEL + 1];
    PbResultRow gamma = find_row(step, "gamma");
    PbGammaPlot plot = {samples, 0, gamma.value, gamma.limit.min, gamma.limit.max};

    for (int level = 0; level <= WHITE_LEVEL; level++) {
        g_autofree char *key = g_strdup_printf("level-%d", level);
        double luminance = find_row(step, key).value;

        if (pb_given(luminance))
            samples[plot.n_samples++] = (PbGammaSample){(double)level / WHITE_LEVEL, luminance};
    }
    pb_plot_gamma(canvas, &plot);
}

static void plot_points(PbCanvas *canvas, const PbPanel *panel, const PbStep *step)
{
    g_autofree PbMapPoint *points = g_new(PbMapPoint, panel->optics.n_points);
    g_auto(GStrv) names = g_new0(char *, panel->optics.n_points + 1);
    PbPointMap map = {points, panel->optics.n_points, (double)panel->timing.hactive / panel->timing.vactive,
                      NULL, -1};

    for (guint i = 0; i < map.n_points; i++) {
        g_autofree char *key = g_strdup_printf("point-%u", i + 1);
        PbResultRow row = find_row(step, key);

        names[i] = g_strdup_printf("%u", i + 1);
        points[i] = (PbMapPoint){panel->optics.points[i].x, panel->optics.points[i].y, names[i], row.value};
        if (row.unit != NULL)
            map.unit = row.unit;
    }
    pb_plot_points(canvas, &map);
}

void pb_plot_step(PbCanvas *canvas, const PbInspection *inspection, const PbStep *step)
{
    PbStepPlot kind = pb_step_plot_kind(step);

    if (kind == PB_STEP_PLOT_CIE)
        plot_cie(canvas, step);
    else if (kind == PB_STEP_PLOT_GAMMA)
        plot_gamma(canvas, step);
    else if (kind == PB_STEP_PLOT_POINTS)
        plot_points(canvas, inspection->config->panel, step);
}
