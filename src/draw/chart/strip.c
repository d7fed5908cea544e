#include "draw/chart/strip.h"

#define HEADROOM 0.1
/* Keeps the noise on a steady reading from filling the chart. */
#define LEAST_SPAN_OF_VALUE 0.2
#define MINUTE_S 60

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

/* Past half a minute, ticks fall where a clock's would. */
static double time_step(double span_s, double most)
{
    static const double minutes[] = {0.5, 1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440};
    if (span_s / most <= 10)
        return pb_tick_step(span_s, most);
    for (guint i = 0; i < G_N_ELEMENTS(minutes); i++)
        if (span_s / most <= minutes[i] * MINUTE_S)
            return minutes[i] * MINUTE_S;
    return pb_tick_step(span_s / (1440 * MINUTE_S), most) * 1440 * MINUTE_S;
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

    double span_s = strip->to_s - strip->from_s, step_s = time_step(span_s, fmax(2, area.width / 70));
    for (gint64 n = (gint64)ceil(strip->from_s / step_s); (double)n * step_s <= strip->to_s; n++) {
        double x = area.x + area.width * ((double)n * step_s - strip->from_s) / span_s;
        pb_canvas_line(canvas, x, area.y, x, area.y + area.height, style->grid, PB_LINE_SOLID);
        if (strip->time_labels)
            pb_canvas_text(canvas, x, area.y + area.height + 10,
                           PB_TEXT_CENTER | PB_TEXT_SMALL | PB_TEXT_IF_FREE, style->dim,
                           pb_chart_format_time((double)n * step_s, step_s).text);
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

/* Each column is a bar from its least to its greatest reading, stretched to meet the one before.
 * A reading holds until the next, unless a gap parts them. */
static void draw_readings(const Plot *plot, gboolean outside)
{
    const PbDrawStyle *style = plot->canvas->style;

    for (int i = 0, before = -1; i < plot->n_columns; i++) {
        const PbTraceSpan *column = &plot->columns[i];
        if (!pb_given(column->min))
            continue;
        gboolean joined = before >= 0 && !column->after_gap;
        const PbTraceSpan *other = joined ? &plot->columns[before] : column;
        if (joined && i > before + 1 && outside == other->outside)
            cairo_rectangle(plot->canvas->cr, plot->area.x + before + 1,
                            round(y_of(plot, (other->min + other->max) / 2)) - 1, i - before - 1, 2);
        before = i;
        if (outside != column->outside)
            continue;
        double top = round(y_of(plot, fmax(column->max, other->min))) - 1;
        double bottom = round(y_of(plot, fmin(column->min, other->max))) + 1;
        cairo_rectangle(plot->canvas->cr, plot->area.x + i, top, 1, bottom - top);
    }
    pb_canvas_color(plot->canvas, outside ? style->error : style->accent);
    cairo_fill(plot->canvas->cr);
}

/* A gap narrower than a column gets a notch at the top instead. */
static void draw_gaps(const Plot *plot)
{
    PbCanvas *canvas = plot->canvas;
    PbRect area = plot->area;
    for (int i = 0, empty_from = 0; i < plot->n_columns; i++) {
        if (!pb_given(plot->columns[i].min))
            continue;
        if (plot->columns[i].after_gap) {
            PbRect gap = {area.x + empty_from, area.y, i - empty_from, area.height};
            if (gap.width >= 3) {
                pb_canvas_fill(canvas, gap, canvas->style->background);
                pb_canvas_hatch(canvas, gap, pb_color_faded(canvas->style->dim, 0.4));
            }
            pb_canvas_fill(canvas, (PbRect){gap.x - 1, gap.y, gap.width + 2, 4}, canvas->style->warning);
        }
        empty_from = i + 1;
    }
}

static void draw_cursors(const Plot *plot)
{
    const PbStrip *strip = plot->strip;
    PbChartView view = {strip->from_s, strip->to_s};
    PbRect area = plot->area;
    for (int i = 0; i < PB_CHART_CURSORS; i++) {
        if (!(strip->cursor_s[i] >= strip->from_s && strip->cursor_s[i] <= strip->to_s))
            continue;
        double x = pb_chart_view_x_of(&view, area, strip->cursor_s[i]);
        PbColor ink = plot->canvas->style->ink;
        /* The letters face away from each other, so that close cursors stay legible. */
        gboolean on_left =
            i == 0 ? !(strip->cursor_s[0] > strip->cursor_s[1]) : strip->cursor_s[1] < strip->cursor_s[0];
        pb_canvas_line(plot->canvas, x, area.y, x, area.y + area.height, ink,
                       i == 0 ? PB_LINE_SOLID : PB_LINE_DASHED);
        pb_canvas_text(plot->canvas, on_left ? x - 4 : x + 5, area.y + 8 + 14 * i,
                       PB_TEXT_SMALL | PB_TEXT_BOLD | PB_TEXT_PLATE |
                           (on_left ? PB_TEXT_RIGHT : PB_TEXT_LEFT),
                       ink, i == 0 ? "A" : "B");
    }
}

PbRect pb_strip_draw(PbCanvas *canvas, const PbStrip *strip)
{
    double left = ceil(pb_canvas_text_width(canvas, PB_TEXT_SMALL, "0000")) + 6;
    PbRect area = {left, 3, floor(canvas->width - left - 2), canvas->height - (strip->time_labels ? 22 : 6)};
    if (area.width < 2 || area.height < 2 || !(strip->to_s > strip->from_s))
        return area;

    int n_columns = (int)area.width;
    g_autofree PbTraceSpan *columns = g_new(PbTraceSpan, n_columns);
    pb_trace_decimate(strip->trace, strip->from_s, strip->to_s, columns, n_columns);
    Plot plot = {canvas, strip, area, .columns = columns, .n_columns = n_columns};
    choose_scale(&plot);
    draw_axes(&plot);
    draw_bands(&plot);
    draw_gaps(&plot);
    /* Under the readings, so that a cursor does not hide the spike that it is put on. */
    if (strip->cursor_s != NULL)
        draw_cursors(&plot);
    draw_readings(&plot, FALSE);
    draw_readings(&plot, TRUE);
    return area;
}
