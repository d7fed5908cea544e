/* A simulated day at 1,000 samples a second on 20 channels, then a strip chart of each. Fails if memory grows
 * or reaches 200 MB, a spike is lost, or a redraw takes a frame. */
#include "draw/chart/strip.h"
#include "timing.h"

#include <sys/resource.h>

#define CHANNELS 20
#define HOURS 24
#define HOUR_MS 3600000
#define BATCH 20
#define SPIKE_AT_MS 12345677
#define SPIKE 9
#define FRAME_MS 16.0
#define MOST_MB 200
/* The coarser levels, a quarter of a megabyte a channel, are touched only as they fill. */
#define MOST_GROWTH_MB 8
#define WIDTH 640
#define HEIGHT 72

typedef struct {
    PbTrace *traces[CHANNELS];
    PbCanvas *canvas;
    cairo_surface_t *surface, *layer;
    double span_s;
} Run;

static double peak_mb(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss * 1024 / 1e6;
}

static void add_hour(Run *run, int hour)
{
    static const PbLimit limit = {4.5, 5, 5.5};
    guint32 noise = hour;
    for (int first = hour * HOUR_MS; first < (hour + 1) * HOUR_MS; first += BATCH) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int ms = first; ms < first + BATCH; ms++) {
                noise = noise * 1664525 + 1013904223;
                pb_trace_add(run->traces[channel], ms * 0.001,
                             ms == SPIKE_AT_MS ? SPIKE : 4.9 + (noise >> 24) * 0.001, &limit);
            }
        }
    }
}

/* The range moves in every round, as it does while readings arrive. */
static void redraw(gpointer data, int round)
{
    Run *run = data;
    PbDrawStyle style = pb_draw_style(FALSE, NULL);
    double to_s = HOURS * 3600.0 - round * 0.02,
           cursor_s[] = {to_s - run->span_s / 2, to_s - run->span_s / 3};
    for (int i = 0; i < CHANNELS; i++) {
        cairo_t *cr = cairo_create(run->surface);
        int row = i / 2;
        cairo_translate(cr, i % 2 * WIDTH, row * HEIGHT);
        pb_canvas_begin(run->canvas, cr, &style, WIDTH, HEIGHT);
        pb_strip_draw(run->canvas,
                      &(PbStrip){run->traces[i], to_s - run->span_s, to_s, i >= CHANNELS - 2, cursor_s});
        pb_canvas_end(run->canvas);
        cairo_destroy(cr);
    }
}

static void clear_and_composite(gpointer data, int round)
{
    Run *run = data;
    cairo_t *cr = cairo_create(run->layer);
    cairo_paint(cr);
    cairo_set_source_surface(cr, run->surface, 0, 0);
    cairo_paint_with_alpha(cr, 0.5);
    cairo_destroy(cr);
}

int main(void)
{
    Run run = {.canvas = pb_canvas_new()};
    for (int i = 0; i < CHANNELS; i++)
        run.traces[i] = pb_trace_new();
    add_hour(&run, 0);
    double early_mb = peak_mb();
    for (int hour = 1; hour < HOURS; hour++)
        add_hour(&run, hour);
    double late_mb = peak_mb(), spike = pb_trace_at(run.traces[0], SPIKE_AT_MS * 0.001).max;
    g_print("Memory: %.1f MB after an hour, %.1f MB after a day; the spike reads %g\n", early_mb, late_mb,
            spike);
    gboolean met = late_mb < MOST_MB && late_mb - early_mb < MOST_GROWTH_MB && spike == SPIKE;

    static const double spans_s[] = {1, 30, 3600, HOURS * 3600};
    run.surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 2 * WIDTH, CHANNELS / 2 * HEIGHT);
    run.layer = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 2 * WIDTH, CHANNELS / 2 * HEIGHT);
    for (guint i = 0; i < G_N_ELEMENTS(spans_s); i++) {
        g_autofree char *name = g_strdup_printf("%d charts of %g s", CHANNELS, spans_s[i]);
        run.span_s = spans_s[i];
        met &= pb_bench_compare(name, redraw, clear_and_composite, &run, 60).median_ms < FRAME_MS;
    }
    cairo_surface_destroy(run.surface);
    cairo_surface_destroy(run.layer);
    pb_canvas_free(run.canvas);
    for (int i = 0; i < CHANNELS; i++)
        pb_trace_free(run.traces[i]);
    return met ? 0 : 1;
}
