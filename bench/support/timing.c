#include "timing.h"

#include <stdlib.h>
#include <time.h>

static double now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_times(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;

    return (first > second) - (first < second);
}

PbBenchResult pb_bench_compare(const char *name, PbBenchWork work, PbBenchWork peer, gpointer data,
                               int rounds)
{
    g_autofree double *work_ms = g_new(double, rounds);
    g_autofree double *peer_ms = g_new(double, rounds);

    work(data, 0);
    peer(data, 0);
    for (int i = 0; i < rounds; i++) {
        double start = now_ms();

        work(data, i + 1);
        work_ms[i] = now_ms() - start;
        start = now_ms();
        peer(data, i + 1);
        peer_ms[i] = now_ms() - start;
    }
    qsort(work_ms, rounds, sizeof *work_ms, compare_times);
    qsort(peer_ms, rounds, sizeof *peer_ms, compare_times);

    PbBenchResult result = {work_ms[rounds / 2], work_ms[rounds * 95 / 100], peer_ms[rounds / 2]};

    g_print("%-28s median %8.3f ms   95%% %8.3f ms   peer %8.3f ms   ratio %6.2f\n", name, result.median_ms,
            result.slow_ms, result.peer_median_ms, result.median_ms / result.peer_median_ms);
    return result;
}
