#include "draw/chart/strip.h"

#define HEADROOM 0.1
/* Keeps the noise on a steady reading from filling the chart. */
#define LEAST_SPAN_OF_VALUE 0.2
/* A longer hole in the readings is left open. */
#define LONGEST_JOIN_S 0.25

typedef struct {
    PbCanvas *canvas;
    const PbStrip *strip;
    PbRect area;
    double low, high;
    const PbTraceSpan *columns; /* one for each pixel */
    int n_columns;
} Plot;

static double y_of(const Plot *plot, double value)
{
    return plot->area.y + plot->area.height * (plot->high - value) / (plot->high - plot->low);
}

static void choose_scale(Plot *plot)
{
    double low = PB_ABSENT, high = PB_ABSENT;
    for (int i = 0; i < plot->n_columns; i++) {
        const PbTraceSpan *column = &plot->columns[i];
        low = fmin(fmin(low, column->min), fmin(column->limit_min, column->limit_max));
        high = fmax(fmax(high, column->max), fmax(column->limit_min, column->limit_max));
    }
    low = pb_or(low, 0);
    high = pb_or(high, 1);
    double span = fmax(high - low, fmax(fabs(high) * LEAST_SPAN_OF_VALUE, 0.1));
    plot->low = (low + high) / 2 - span * (0.5 + HEADROOM);
    plot->high = (low + high) / 2 + span * (0.5 + HEADROOM);
}

static void draw_axes(const Plot *plot)
{
    PbCanvas *canvas = plot->canvas;
    const PbDrawStyle *style = canvas->style;
    const PbStrip *strip = plot->strip;
    PbRect area = plot->area;

    double step = pb_tick_step(plot->high - plot->low, fmax(2.5, area.height / 22));
    for (gint64 n = (gint64)ceil(plot->low / step); (double)n * step <= plot->high; n++) {
        double y = y_of(plot, (double)n * step);
        pb_canvas_line(canvas, area.x, y, area.x + area.width, y, style->grid, PB_LINE_SOLID);
        pb_canvas_text(canvas, area.x - 5, y, PB_TEXT_RIGHT | PB_TEXT_SMALL | PB_TEXT_IF_FREE, style->dim,
                       PB_NUMBER((double)n * step, 2));
    }

    double span_s = strip->to_s - strip->from_s, step_s = pb_tick_step(span_s, fmax(2, area.width / 60));
    for (gint64 n = (gint64)ceil(strip->from_s / step_s); (double)n * step_s <= strip->to_s; n++) {
        double x = area.x + area.width * ((double)n * step_s - strip->from_s) / span_s;
        pb_canvas_line(canvas, x, area.y, x, area.y + area.height, style->grid, PB_LINE_SOLID);
        if (strip->time_labels)
            pb_canvas_text(canvas, x, area.y + area.height + 10,
                           PB_TEXT_CENTER | PB_TEXT_SMALL | PB_TEXT_IF_FREE, style->dim,
                           PB_QUANTITY((double)n * step_s, "s"));
    }
}

static gboolean is_same(double a, double b)
{
    return a == b || (!pb_given(a) && !pb_given(b));
}

static gboolean continues_band(const PbTraceSpan *band, const PbTraceSpan *column)
{
    return !pb_given(column->min) ||
           (is_same(band->limit_min, column->limit_min) && is_same(band->limit_max, column->limit_max));
}

static void draw_bands(const Plot *plot)
{
    PbColor color = plot->canvas->style->good;
    for (int first = 0, end; first < plot->n_columns; first = end) {
        const PbTraceSpan *band = &plot->columns[first];
        for (end = first + 1; end < plot->n_columns && continues_band(band, &plot->columns[end]);)
            end++;
        if (!pb_given(band->limit_min) && !pb_given(band->limit_max))
            continue;

        double left = plot->area.x + first, right = plot->area.x + end;
        double top = y_of(plot, pb_or(band->limit_max, plot->high));
        double bottom = y_of(plot, pb_or(band->limit_min, plot->low));
        pb_canvas_fill(plot->canvas, (PbRect){left, top, right - left, bottom - top},
                       pb_color_faded(color, 0.13));
        if (pb_given(band->limit_max))
            pb_canvas_line(plot->canvas, left, top, right, top, color, PB_LINE_DASHED);
        if (pb_given(band->limit_min))
            pb_canvas_line(plot->canvas, left, bottom, right, bottom, color, PB_LINE_DASHED);
    }
}

/* Each column is a bar from its least to its greatest reading, stretched to meet the one before. */
static void draw_readings(const Plot *plot, gboolean outside)
{
    const PbDrawStyle *style = plot->canvas->style;
    double longest_join = LONGEST_JOIN_S * plot->n_columns / (plot->strip->to_s - plot->strip->from_s);

    for (int i = 0, before = -1; i < plot->n_columns; i++) {
        const PbTraceSpan *column = &plot->columns[i];
        if (!pb_given(column->min))
            continue;
        gboolean joined = before >= 0 && i - before <= fmax(1, longest_join);
        const PbTraceSpan *other = joined ? &plot->columns[before] : column;
        int left = joined ? before + 1 : i;
        before = i;
        if (outside != column->outside)
            continue;
        double top = round(y_of(plot, fmax(column->max, other->min))) - 1;
        double bottom = round(y_of(plot, fmin(column->min, other->max))) + 1;
        cairo_rectangle(plot->canvas->cr, plot->area.x + left, top, i + 1 - left, bottom - top);
    }
    pb_canvas_color(plot->canvas, outside ? style->error : style->accent);
    cairo_fill(plot->canvas->cr);
}

void pb_strip_draw(PbCanvas *canvas, const PbStrip *strip)
{
    double left = ceil(pb_canvas_text_width(canvas, PB_TEXT_SMALL, "0000")) + 6;
    PbRect area = {left, 3, floor(canvas->width - left - 2), canvas->height - (strip->time_labels ? 22 : 6)};
    if (area.width < 2 || area.height < 2 || !(strip->to_s > strip->from_s))
        return;

    int n_columns = (int)area.width;
    g_autofree PbTraceSpan *columns = g_new(PbTraceSpan, n_columns);
    pb_trace_decimate(strip->trace, strip->from_s, strip->to_s, columns, n_columns);
    Plot plot = {canvas, strip, area, .columns = columns, .n_columns = n_columns};
    choose_scale(&plot);
    draw_axes(&plot);
    draw_bands(&plot);
    draw_readings(&plot, FALSE);
    draw_readings(&plot, TRUE);
}
