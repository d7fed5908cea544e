/* The stretch of time and the two cursors that a set of strip charts share. */
#pragma once

#include "draw/canvas.h"
#include "draw/chart/trace.h"

#define PB_CHART_CURSORS 2
#define PB_CHART_LEAST_SPAN_S 0.02

/* A plain value. Time starts at 0. */
typedef struct {
    double from_s, to_s;
    double end_s;                      /* of the readings */
    gboolean paused;                   /* otherwise the view keeps up with the end */
    double cursor_s[PB_CHART_CURSORS]; /* A and B; absent until placed */
} PbChartView;

PbChartView pb_chart_view(double span_s);
/* Call it as readings arrive. */
void pb_chart_view_set_end(PbChartView *view, double end_s);
void pb_chart_view_set_paused(PbChartView *view, gboolean paused);
/* A factor above 1 zooms in. A paused view holds `anchor_s` still, or its middle if that is absent. */
void pb_chart_view_zoom(PbChartView *view, double factor, double anchor_s);
/* Pauses, and moves later by that much. */
void pb_chart_view_pan(PbChartView *view, double by_s);
void pb_chart_view_show_all(PbChartView *view);
/* Pauses, with that moment in the middle. */
void pb_chart_view_center(PbChartView *view, double time_s);

/* `area` is what pb_strip_draw() returned. A point beside it counts as on its edge. */
double pb_chart_view_time_at(const PbChartView *view, PbRect area, double x);
double pb_chart_view_x_of(const PbChartView *view, PbRect area, double time_s);
/* The cursor within reach of a pointer, or -1. */
int pb_chart_view_cursor_at(const PbChartView *view, PbRect area, double x);

/* Each figure may be absent. */
typedef struct {
    PbTraceSpan at[PB_CHART_CURSORS];
    double value[PB_CHART_CURSORS]; /* the middle of `at` */
    gboolean approximate;           /* a value stands for readings that differ: show `at`'s range */
    double difference, interval_s;  /* B minus A */
    PbTraceSpan between;
} PbCursorReading;

PbCursorReading pb_chart_view_read(const PbChartView *view, const PbTrace *trace);
/* "12.5 s" or "1:02:03.5", with the decimals that tell moments `step_s` apart. */
PbShortText pb_chart_format_time(double time_s, double step_s);
