#include "draw/chart/view.h"

#define REACH_PX 6
/* A short recording can still be zoomed out this far. */
#define WIDEST_AT_FIRST_S 60

PbChartView pb_chart_view(double span_s)
{
    return (PbChartView){0, fmax(span_s, PB_CHART_LEAST_SPAN_S), 0, FALSE, {PB_ABSENT, PB_ABSENT}};
}

static double span_of(const PbChartView *view)
{
    return view->to_s - view->from_s;
}

static void place(PbChartView *view, double from_s, double span_s)
{
    double latest_s = view->end_s - span_s;
    view->from_s = fmax(0, view->paused ? fmin(from_s, latest_s) : latest_s);
    view->to_s = view->from_s + span_s;
}

void pb_chart_view_set_end(PbChartView *view, double end_s)
{
    view->end_s = end_s;
    place(view, view->from_s, span_of(view));
}

void pb_chart_view_set_paused(PbChartView *view, gboolean paused)
{
    view->paused = paused;
    place(view, view->from_s, span_of(view));
}

void pb_chart_view_zoom(PbChartView *view, double factor, double anchor_s)
{
    double old_s = span_of(view), widest_s = fmax(old_s, fmax(view->end_s, WIDEST_AT_FIRST_S));
    double span_s = fmin(fmax(old_s / factor, PB_CHART_LEAST_SPAN_S), widest_s);
    anchor_s = pb_or(anchor_s, (view->from_s + fmin(view->to_s, view->end_s)) / 2);
    place(view, anchor_s - (anchor_s - view->from_s) * span_s / old_s, span_s);
}

void pb_chart_view_pan(PbChartView *view, double by_s)
{
    view->paused = TRUE;
    place(view, view->from_s + by_s, span_of(view));
}

void pb_chart_view_show_all(PbChartView *view)
{
    place(view, 0, fmax(view->end_s, PB_CHART_LEAST_SPAN_S));
}

void pb_chart_view_center(PbChartView *view, double time_s)
{
    pb_chart_view_pan(view, time_s - (view->from_s + view->to_s) / 2);
}

double pb_chart_view_time_at(const PbChartView *view, PbRect area, double x)
{
    return view->from_s + span_of(view) * fmin(fmax((x - area.x) / area.width, 0), 1);
}

double pb_chart_view_x_of(const PbChartView *view, PbRect area, double time_s)
{
    return area.x + area.width * (time_s - view->from_s) / span_of(view);
}

int pb_chart_view_cursor_at(const PbChartView *view, PbRect area, double x)
{
    int found = -1;
    double reach = REACH_PX;
    for (int i = 0; i < PB_CHART_CURSORS; i++) {
        double distance = fabs(pb_chart_view_x_of(view, area, view->cursor_s[i]) - x);
        if (distance <= reach) {
            reach = distance;
            found = i;
        }
    }
    return found;
}

PbCursorReading pb_chart_view_read(const PbChartView *view, const PbTrace *trace)
{
    double a_s = view->cursor_s[0], b_s = view->cursor_s[1];
    PbCursorReading reading = {.interval_s = b_s - a_s};
    for (int i = 0; i < PB_CHART_CURSORS; i++) {
        reading.at[i] = pb_trace_at(trace, view->cursor_s[i]);
        reading.value[i] = (reading.at[i].min + reading.at[i].max) / 2;
        reading.approximate |= reading.at[i].max > reading.at[i].min;
    }
    reading.difference = reading.value[1] - reading.value[0];
    double first_s = fmin(a_s, b_s);
    pb_trace_decimate(trace, first_s, first_s + fabs(reading.interval_s), &reading.between, 1);
    return reading;
}

PbShortText pb_chart_format_time(double time_s, double step_s)
{
    int decimals = (int)fmin(fmax(ceil(-log10(step_s) - 1e-6), 0), 3);
    double scale = pow(10, decimals), size_s = round(fabs(time_s) * scale) / scale;
    if (!(size_s >= 60) || isinf(size_s))
        return pb_format_quantity(copysign(size_s, time_s), "s");

    PbShortText text;
    double seconds = fmod(size_s, 60);
    g_snprintf(text.text, sizeof text.text, "%s%.0f:%02.0f:%s%s", time_s < 0 ? "-" : "", floor(size_s / 3600),
               fmod(floor(size_s / 60), 60), seconds < 10 ? "0" : "", PB_NUMBER(seconds, decimals));
    return text;
}
