#include "draw/chart/trace.h"

#define NOTHING ((PbTraceSpan){PB_ABSENT, PB_ABSENT, PB_ABSENT, PB_ABSENT})
/* A slice is eight of the level below, so the top level's are 35 minutes long and reach back 99 days. */
#define LEVEL_BITS 3
#define N_LEVELS 8
#define LATEST_S 1e12
/* A silence is a gap if it is this long, and several times the interval before it. */
#define LEAST_SILENCE_S 0.25
#define SILENT_INTERVALS 3
/* Boards sample at least once a second. */
#define FIRST_INTERVAL_S 0.5
#define MAX_BANDS 1024

/* Each level reaches back at least as far as the one below. */
static const gint64 capacity[N_LEVELS] = {PB_TRACE_SLICES, 16384, 16384, 8192, 8192, 8192, 4096, 4096};

enum {
    FILLED = 1,
    OUTSIDE = 2,
    AFTER_GAP = 4
};

/* All zeros when empty, so that memory is not touched before it is needed. */
typedef struct {
    float min, max;
    guint16 band, flags;
} Slice;

typedef struct {
    Slice *ring;
    gint64 newest, place; /* the newest slice's number, and where in the ring it is */
} Level;

typedef struct {
    double min, max;
} Band;

struct PbTrace {
    Level levels[N_LEVELS];
    Band bands[MAX_BANDS]; /* each limit seen; the first is "none" */
    guint16 n_bands, band;
    double last_s, interval_s;
    gboolean in_gap;
};

PbTrace *pb_trace_new(void)
{
    PbTrace *trace = g_new0(PbTrace, 1);
    for (int i = 0; i < N_LEVELS; i++)
        trace->levels[i].ring = g_new0(Slice, capacity[i]);
    trace->bands[trace->n_bands++] = (Band){PB_ABSENT, PB_ABSENT};
    trace->last_s = PB_ABSENT;
    trace->interval_s = FIRST_INTERVAL_S;
    return trace;
}

void pb_trace_free(PbTrace *trace)
{
    for (int i = 0; trace != NULL && i < N_LEVELS; i++)
        g_free(trace->levels[i].ring);
    g_free(trace);
}

/* Slices are centred on whole milliseconds, where samples usually fall. */
static gint64 slice_at(double time_s)
{
    return (gint64)(CLAMP(time_s, -1, LATEST_S) * (1 / PB_TRACE_SLICE_S) + 1000.5) - 1000;
}

static gboolean is_band_of(const Band *band, const PbLimit *limit)
{
    return (band->min == limit->min || (!pb_given(band->min) && !pb_given(limit->min))) &&
           (band->max == limit->max || (!pb_given(band->max) && !pb_given(limit->max)));
}

static guint16 find_band(PbTrace *trace, const PbLimit *limit)
{
    for (guint16 i = 0; i < trace->n_bands; i++)
        if (is_band_of(&trace->bands[i], limit))
            return i;
    if (trace->n_bands == MAX_BANDS)
        return 0;
    trace->bands[trace->n_bands] = (Band){limit->min, limit->max};
    return trace->n_bands++;
}

/* Returns whether that changed anything. */
static inline gboolean extend(Slice *slice, Slice later)
{
    Slice was = *slice;
    if (was.flags == 0) {
        *slice = later;
        return TRUE;
    }
    *slice = (Slice){MIN(was.min, later.min), MAX(was.max, later.max), later.band, was.flags | later.flags};
    return later.min < was.min || later.max > was.max || later.band != was.band || slice->flags != was.flags;
}

static inline Slice *advance(Level *level, gint64 size, gint64 number)
{
    for (gint64 steps = MIN(number - level->newest, size); steps > 0; steps--) {
        level->place = level->place + 1 == size ? 0 : level->place + 1;
        level->ring[level->place] = (Slice){0};
    }
    level->newest = number;
    return &level->ring[level->place];
}

static gboolean is_silence(const PbTrace *trace, double interval_s)
{
    return interval_s > LEAST_SILENCE_S && interval_s > SILENT_INTERVALS * trace->interval_s;
}

void pb_trace_add_gap(PbTrace *trace)
{
    trace->in_gap = pb_given(trace->last_s);
}

void pb_trace_add(PbTrace *trace, double time_s, double value, const PbLimit *limit)
{
    if (!(time_s >= 0) || time_s < trace->last_s)
        return;
    if (!(fabs(value) <= G_MAXFLOAT)) {
        pb_trace_add_gap(trace);
        return;
    }
    if (!is_band_of(&trace->bands[trace->band], limit))
        trace->band = find_band(trace, limit);

    double interval_s = time_s - trace->last_s;
    gboolean inside = (value > limit->min && value < limit->max) || pb_limit_allows(limit, value);
    gboolean after_gap = trace->in_gap || is_silence(trace, interval_s);
    Slice reading = {(float)value, (float)value, trace->band,
                     FILLED | (inside ? 0 : OUTSIDE) | (after_gap ? AFTER_GAP : 0)};
    if (interval_s > 0)
        trace->interval_s = MIN(interval_s, FIRST_INTERVAL_S);
    trace->last_s = time_s;
    trace->in_gap = FALSE;

    /* What changes nothing in a slice changes nothing in the longer ones around it. */
    gint64 number = slice_at(time_s);
    for (int i = 0; i < N_LEVELS; i++, number >>= LEVEL_BITS)
        if (!extend(advance(&trace->levels[i], capacity[i], number), reading))
            break;
}

static gint64 oldest_kept(const PbTrace *trace, int level)
{
    return MAX(0, trace->levels[level].newest - capacity[level] + 1) << (level * LEVEL_BITS);
}

/* From `first` up to `end`, in the longest slices that fit, or else the shortest that are left. */
static Slice gather(const PbTrace *trace, gint64 first, gint64 end)
{
    Slice all = {0};
    end = MIN(end, trace->levels[0].newest + 1);
    for (gint64 at = MAX(first, oldest_kept(trace, N_LEVELS - 1)); at < end;) {
        int i = 0;
        for (gint64 longer = 1 << LEVEL_BITS; i + 1 < N_LEVELS; i++, longer <<= LEVEL_BITS)
            if (((at & (longer - 1)) != 0 || at + longer > end) && at >= oldest_kept(trace, i))
                break;
        const Level *level = &trace->levels[i];
        gint64 number = at >> (i * LEVEL_BITS), place = level->place - (level->newest - number);
        Slice slice = level->ring[place < 0 ? place + capacity[i] : place];
        if (slice.flags != 0)
            extend(&all, slice);
        at = (number + 1) << (i * LEVEL_BITS);
    }
    return all;
}

static PbTraceSpan span_of(const PbTrace *trace, Slice slice)
{
    const Band *band = &trace->bands[slice.band];
    if (slice.flags == 0)
        return NOTHING;
    return (PbTraceSpan){slice.min,
                         slice.max,
                         band->min,
                         band->max,
                         (slice.flags & OUTSIDE) != 0,
                         (slice.flags & AFTER_GAP) != 0};
}

void pb_trace_decimate(const PbTrace *trace, double from_s, double to_s, PbTraceSpan *columns, int n_columns)
{
    double step_s = (to_s - from_s) / n_columns;
    for (int i = 0; i < n_columns; i++) {
        columns[i] = NOTHING;
        if (!isfinite(step_s))
            continue;
        gint64 first = slice_at(from_s + i * step_s);
        gint64 end = i + 1 == n_columns ? slice_at(to_s) + 1 : slice_at(from_s + (i + 1) * step_s);
        columns[i] = span_of(trace, gather(trace, first, MAX(first + 1, end)));
    }
}

/* The nearest slice with readings in a direction, within the longest interval that is not a gap. */
static Slice nearest(const PbTrace *trace, gint64 from, int direction)
{
    Slice slice = {0};
    for (gint64 i = 0; slice.flags == 0 && i <= slice_at(SILENT_INTERVALS * FIRST_INTERVAL_S); i++)
        slice = gather(trace, from + i * direction, from + i * direction + 1);
    return slice;
}

PbTraceSpan pb_trace_at(const PbTrace *trace, double time_s)
{
    if (!pb_given(time_s))
        return NOTHING;
    gint64 number = slice_at(time_s);
    Slice here = gather(trace, number, number + 1);
    if (here.flags != 0)
        return span_of(trace, here);
    Slice next = nearest(trace, number, 1);
    return next.flags == 0 || (next.flags & AFTER_GAP) != 0 ? NOTHING
                                                            : span_of(trace, nearest(trace, number, -1));
}
