#include "draw/chart/trace.h"

#define NOTHING ((PbTraceSpan){PB_ABSENT, PB_ABSENT, PB_ABSENT, PB_ABSENT})

typedef struct {
    gint64 number; /* tells this lap of the ring from earlier ones */
    PbTraceSpan span;
} Slice;

struct PbTrace {
    gint64 newest;
    Slice ring[PB_TRACE_SLICES];
};

PbTrace *pb_trace_new(void)
{
    PbTrace *trace = g_new0(PbTrace, 1);
    trace->ring[0].span = NOTHING;
    return trace;
}

void pb_trace_free(PbTrace *trace)
{
    g_free(trace);
}

static gint64 slice_at(double time_s)
{
    return (gint64)floor(time_s / PB_TRACE_SLICE_S);
}

static void extend(PbTraceSpan *span, PbTraceSpan later)
{
    *span = (PbTraceSpan){fmin(span->min, later.min), fmax(span->max, later.max), later.limit_min,
                          later.limit_max, span->outside || later.outside};
}

void pb_trace_add(PbTrace *trace, double time_s, double value, const PbLimit *limit)
{
    if (!pb_given(value) || !(time_s >= 0) || slice_at(time_s) <= trace->newest - PB_TRACE_SLICES)
        return;
    gint64 number = slice_at(time_s);
    Slice *slice = &trace->ring[number % PB_TRACE_SLICES];
    if (slice->number != number)
        *slice = (Slice){number, NOTHING};
    extend(&slice->span, (PbTraceSpan){value, value, limit->min, limit->max, !pb_limit_allows(limit, value)});
    trace->newest = MAX(trace->newest, number);
}

void pb_trace_decimate(const PbTrace *trace, double from_s, double to_s, PbTraceSpan *columns, int n_columns)
{
    double step_s = (to_s - from_s) / n_columns;
    gint64 oldest = MAX(0, trace->newest - PB_TRACE_SLICES + 1);

    for (int i = 0; i < n_columns; i++) {
        gint64 first = slice_at(from_s + i * step_s);
        gint64 last = i + 1 == n_columns ? slice_at(to_s) : slice_at(from_s + (i + 1) * step_s) - 1;
        last = MIN(MAX(first, last), trace->newest);
        columns[i] = NOTHING;
        for (gint64 number = MAX(first, oldest); number <= last; number++) {
            const Slice *slice = &trace->ring[number % PB_TRACE_SLICES];
            if (slice->number == number)
                extend(&columns[i], slice->span);
        }
    }
}
