#include "draw/chart/strip.h"
#include "support/support.h"

#define SAMPLE_S 0.002
#define WIDTH 400
#define HEIGHT 120

static const PbLimit limit = {4.5, 5, 5.5};

static PbTrace *steady_trace(int n_samples, int spike_at, double spike)
{
    PbTrace *trace = pb_trace_new();
    for (int i = 0; i < n_samples; i++)
        pb_trace_add(trace, i * SAMPLE_S, i == spike_at ? spike : 5, &limit);
    return trace;
}

static PbTraceSpan extremes(const PbTrace *trace, double from_s, double to_s, int n_columns)
{
    g_autofree PbTraceSpan *columns = g_new(PbTraceSpan, n_columns);
    PbTraceSpan all = {PB_ABSENT, PB_ABSENT};
    pb_trace_decimate(trace, from_s, to_s, columns, n_columns);
    for (int i = 0; i < n_columns; i++)
        all = (PbTraceSpan){fmin(all.min, columns[i].min), fmax(all.max, columns[i].max)};
    return all;
}

static void test_spike_survives_any_width(void)
{
    g_autoptr(GRand) rand = pb_test_rand_new();
    for (int round = 0; round < 200; round++) {
        int n_samples = g_rand_int_range(rand, 2, 10000);
        double spike = round % 2 == 0 ? 9 : 1;
        g_autoptr(PbTrace) trace = steady_trace(n_samples, g_rand_int_range(rand, 0, n_samples), spike);
        PbTraceSpan all = extremes(trace, 0, (n_samples - 1) * SAMPLE_S, g_rand_int_range(rand, 1, 2000));
        g_assert_cmpfloat(all.min, ==, fmin(5, spike));
        g_assert_cmpfloat(all.max, ==, fmax(5, spike));
    }
}

static int count_red_pixels(const PbTrace *trace)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    g_autoptr(PbCanvas) canvas = pb_canvas_new();
    PbDrawStyle style = pb_draw_style(FALSE, NULL);
    pb_canvas_begin(canvas, cr, &style, WIDTH, HEIGHT);
    pb_strip_draw(canvas, &(PbStrip){trace, 0, 20, TRUE});
    pb_canvas_end(canvas);
    cairo_surface_flush(surface);

    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        count += fabs((pixels[i] >> 16 & 0xff) - 255 * style.error.red) < 2 &&
                 fabs((pixels[i] >> 8 & 0xff) - 255 * style.error.green) < 2;
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return count;
}

static void test_one_sample_past_the_limit_is_drawn(void)
{
    g_autoptr(PbTrace) steady = steady_trace(10000, -1, 0), spiked = steady_trace(10000, 4321, 9);
    g_assert_cmpint(count_red_pixels(steady), ==, 0);
    g_assert_cmpint(count_red_pixels(spiked), >, HEIGHT / 2);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/chart/spike-survives-any-width", test_spike_survives_any_width);
    g_test_add_func("/chart/one-sample-past-the-limit", test_one_sample_past_the_limit_is_drawn);
    return g_test_run();
}
