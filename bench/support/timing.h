/* Times work against a peer in the same run, so that a result means something on another machine. */
#pragma once

#include <glib.h>

/* `round` counts up from 0, for work that must differ each time. */
typedef void (*PbBenchWork)(gpointer data, int round);

typedef struct {
    double median_ms, slow_ms; /* slow: the 95th percentile */
    double peer_median_ms;     /* all are processor time, so that other programs' load counts for little */
} PbBenchResult;

/* Runs the work and its peer in turn, `rounds` times after a warm-up, and prints a line of the result. */
PbBenchResult pb_bench_compare(const char *name, PbBenchWork work, PbBenchWork peer, gpointer data,
                               int rounds);
