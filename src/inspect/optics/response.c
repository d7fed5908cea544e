#include "inspect/optics/response.h"

#include <stdlib.h>

static int compare_levels(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

/* The medians of the lower and upper halves of the range, which noise and the edges hardly move. */
static gboolean find_plateaus(const double *levels, guint n, double *dark, double *bright)
{
    g_autofree double *sorted = g_memdup2(levels, n * sizeof *levels);
    qsort(sorted, n, sizeof *sorted, compare_levels);

    double middle = (sorted[n / 50] + sorted[n - 1 - n / 50]) / 2;
    guint below = 0;
    while (below < n - 1 && sorted[below] < middle)
        below++;
    *dark = sorted[below / 2];
    *bright = sorted[(below + n) / 2];
    /* A swing within the plateaus' own spread is noise. */
    return *bright - *dark > 5 * (sorted[below * 3 / 4] - sorted[below / 4]);
}

/* An edge's length is the time spent between 10 and 90 %: noise adds as much to that as it takes away. */
static double slowest_edge_ms(const double *times_ms, const double *levels, guint n, double from, double to)
{
    double slowest = PB_ABSENT, spent = PB_ABSENT;

    for (guint i = 1; i < n; i++) {
        double before = (levels[i - 1] - from) / (to - from), after = (levels[i] - from) / (to - from);
        double low = fmin(before, after), high = fmax(before, after);
        if (before <= 0.02)
            spent = 0;
        double inside = high > low ? fmax(fmin(high, 0.9) - fmax(low, 0.1), 0) / (high - low)
                                   : (double)(low > 0.1 && low < 0.9);
        spent += inside * (times_ms[i] - times_ms[i - 1]);
        if (after >= 0.98) {
            slowest = fmax(slowest, spent);
            spent = PB_ABSENT;
        }
    }
    return slowest;
}

PbResponse pb_optics_response(const double *times_ms, const double *levels, guint n, PbNormally normally)
{
    double dark, bright;

    if (n < 2 || !find_plateaus(levels, n, &dark, &bright))
        return (PbResponse){PB_ABSENT, PB_ABSENT};

    double up = slowest_edge_ms(times_ms, levels, n, dark, bright);
    double down = slowest_edge_ms(times_ms, levels, n, bright, dark);
    return normally == PB_NORMALLY_WHITE ? (PbResponse){down, up} : (PbResponse){up, down};
}
