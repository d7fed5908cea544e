#include "inspect/optics/arithmetic.h"

#define VIEWING_CONTRAST 10

static double ratio(double above, double below)
{
    return below > 0 ? above / below : PB_ABSENT;
}

double pb_optics_average(const double *luminances, guint n)
{
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += luminances[i];
    return ratio(sum, n);
}

double pb_optics_contrast(double white, double black)
{
    return ratio(white, black);
}

double pb_optics_uniformity(PbUniformityKind kind, const double *luminances, guint n)
{
    double least = INFINITY;
    double most = 0;

    if (kind == PB_UNIFORMITY_UNKNOWN || !pb_given(pb_optics_average(luminances, n)))
        return PB_ABSENT;
    for (guint i = 0; i < n; i++) {
        least = fmin(least, luminances[i]);
        most = fmax(most, luminances[i]);
    }
    return kind == PB_UNIFORMITY_MAX_OVER_MIN ? ratio(most, least) : 100 * ratio(least, most);
}

double pb_optics_crosstalk_percent(double without_window, double with_window)
{
    return 100 * ratio(fabs(with_window - without_window), without_window);
}

static double area(const PbPoint p[3])
{
    return fabs((p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[2].x - p[0].x) * (p[1].y - p[0].y)) / 2;
}

double pb_optics_gamut_percent(const PbPoint primaries[3])
{
    static const PbPoint ntsc[] = {{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}};
    return 100 * area(primaries) / area(ntsc);
}

int pb_optics_gamma_level(guint step)
{
    return MIN(16 * (int)step, 255);
}

double pb_optics_gamma(const double luminances[PB_GAMMA_STEPS])
{
    const double n = PB_GAMMA_STEPS - 1;
    double sum_x = 0, sum_y = 0, sum_xx = 0, sum_xy = 0;

    for (guint i = 1; i < PB_GAMMA_STEPS; i++) {
        double above_black = luminances[i] - luminances[0];
        if (!(above_black > 0))
            return PB_ABSENT;
        double x = log(pb_optics_gamma_level(i));
        double y = log(above_black);
        sum_x += x;
        sum_y += y;
        sum_xx += x * x;
        sum_xy += x * y;
    }
    return (n * sum_xy - sum_x * sum_y) / (n * sum_xx - sum_x * sum_x);
}

double pb_optics_viewing_angle_deg(const double *angles_deg, const double *contrasts, guint n,
                                   gboolean *at_least)
{
    *at_least = FALSE;
    for (guint i = 0; i < n; i++) {
        if (contrasts[i] >= VIEWING_CONTRAST)
            continue;
        if (i == 0)
            return angles_deg[0];
        double part = (contrasts[i - 1] - VIEWING_CONTRAST) / (contrasts[i - 1] - contrasts[i]);
        return angles_deg[i - 1] + part * (angles_deg[i] - angles_deg[i - 1]);
    }
    *at_least = n > 0;
    return n > 0 ? angles_deg[n - 1] : PB_ABSENT;
}

double pb_optics_tco_uniformity(const double left[2], const double right[2])
{
    double sum = 0;
    for (int i = 0; i < 2; i++)
        sum += pb_optics_uniformity(PB_UNIFORMITY_MAX_OVER_MIN, (double[]){left[i], right[i]}, 2);
    return sum / 2;
}

double pb_optics_tco_contrast(const double white[2], const double black[2])
{
    double plus = ratio(white[0] - black[0], white[0] + black[0]);
    double minus = ratio(white[1] - black[1], white[1] + black[1]);
    return pb_given(plus + minus) ? fmin(plus, minus) : PB_ABSENT;
}
