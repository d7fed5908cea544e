/* The recent past of one reading, in fixed memory. Each slice of time keeps its extremes, so no spike is
 * lost. */
#pragma once

#include "core/limit.h"

#define PB_TRACE_SLICE_S 0.01
#define PB_TRACE_SLICES 3000

/* A stretch of time. Each figure may be absent. */
typedef struct {
    double min, max;
    double limit_min, limit_max; /* as they were at its end */
    gboolean outside;            /* a reading broke the limit of its own moment */
} PbTraceSpan;

typedef struct PbTrace PbTrace;

PbTrace *pb_trace_new(void);
void pb_trace_free(PbTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbTrace, pb_trace_free)

/* Ignores an absent value, and a time that is negative or already forgotten. */
void pb_trace_add(PbTrace *trace, double time_s, double value, const PbLimit *limit);
/* Cuts a stretch of time into equal columns. Every slice in it counts towards at least one of them. */
void pb_trace_decimate(const PbTrace *trace, double from_s, double to_s, PbTraceSpan *columns, int n_columns);
