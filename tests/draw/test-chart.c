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
    for (int round = 0; round < 60; round++) {
        int n_samples = g_rand_int_range(rand, 2, 10000);
        double spike = round % 2 == 0 ? 9 : 1;
        g_autoptr(PbTrace) trace = steady_trace(n_samples, g_rand_int_range(rand, 0, n_samples), spike);
        PbTraceSpan all = extremes(trace, 0, (n_samples - 1) * SAMPLE_S, g_rand_int_range(rand, 1, 2000));
        g_assert_cmpfloat(all.min, ==, fmin(5, spike));
        g_assert_cmpfloat(all.max, ==, fmax(5, spike));
    }
}

/* Against a search of every sample, over more time than the finer levels keep. */
static void test_old_spikes_stay_in_place(void)
{
    enum {
        COUNT = 200000
    };
    const double step_s = 0.432; /* a day in all */
    g_autoptr(GRand) rand = pb_test_rand_new();
    g_autoptr(PbTrace) trace = pb_trace_new();
    g_autofree float *values = g_new(float, COUNT);
    for (int i = 0; i < COUNT; i++) {
        values[i] = (float)(5 + pow(g_rand_double_range(rand, -1, 1), 501));
        pb_trace_add(trace, i * step_s, values[i], &limit);
    }
    for (int round = 0; round < 200; round++) {
        int first = COUNT - 1 - (g_rand_int_range(rand, 0, COUNT) >> round % 12);
        int last = first + (g_rand_int_range(rand, 0, COUNT - first) >> round % 7);
        /* An old slice reaches up to 33 s beyond the range; a recent one does not. */
        int slack = (COUNT - first) * step_s < 100 ? 0 : 77;
        float inner = 0, outer = 0;
        for (int i = MAX(0, first - slack); i <= MIN(COUNT - 1, last + slack); i++) {
            outer = MAX(outer, values[i]);
            inner = i >= first && i <= last ? MAX(inner, values[i]) : inner;
        }
        double shown = extremes(trace, first * step_s, last * step_s, g_rand_int_range(rand, 1, 900)).max;
        g_assert_cmpfloat(shown, >=, inner);
        g_assert_cmpfloat(shown, <=, outer);
    }
}

static void test_cursors_and_gaps(void)
{
    g_autoptr(PbTrace) trace = steady_trace(1000, 500, 9);
    pb_trace_add(trace, 3, 4, &limit);
    pb_trace_add(trace, 0.5, 20, &limit);
    PbChartView view = pb_chart_view(10);
    view.cursor_s[0] = 1.001;
    g_assert_false(pb_given(pb_chart_view_read(&view, trace).between.max));
    view.cursor_s[1] = 0.25;
    PbCursorReading reading = pb_chart_view_read(&view, trace);
    g_assert_cmpfloat(reading.difference, ==, -4);
    g_assert_cmpfloat_with_epsilon(reading.interval_s, -0.751, 1e-9);
    g_assert_cmpfloat(reading.between.max, ==, 9);
    g_assert_false(pb_given(pb_trace_at(trace, 2.5).max));
    g_assert_true(pb_trace_at(trace, 3).after_gap);

    PbRect area = {30, 0, 1000, 100};
    g_assert_cmpint(pb_chart_view_cursor_at(&view, area, 58), ==, 1);
    g_assert_cmpint(pb_chart_view_cursor_at(&view, area, 90), ==, -1);
    g_assert_cmpfloat(pb_chart_view_time_at(&view, area, 530), ==, 5);
}

static void test_view(void)
{
    PbChartView view = pb_chart_view(10);
    pb_chart_view_set_end(&view, 100);
    pb_chart_view_pan(&view, -40);
    pb_chart_view_set_end(&view, 200);
    pb_chart_view_zoom(&view, 2, 52);
    g_assert_true(view.from_s == 51 && view.to_s == 56);
    pb_chart_view_set_paused(&view, FALSE);
    g_assert_true(view.from_s == 195 && view.to_s == 200);
    pb_chart_view_zoom(&view, 1e-9, PB_ABSENT);
    g_assert_true(view.from_s == 0 && view.to_s == 200);
    g_assert_cmpstr(pb_chart_format_time(3723.52, 0.5).text, ==, "1:02:03.5");
    g_assert_cmpstr(pb_chart_format_time(119.9996, 0.001).text, ==, "0:02:00");
    g_assert_cmpstr(pb_chart_format_time(12.345, 0.001).text, ==, "12.345 s");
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
    g_test_add_func("/chart/old-spikes-stay-in-place", test_old_spikes_stay_in_place);
    g_test_add_func("/chart/cursors-and-gaps", test_cursors_and_gaps);
    g_test_add_func("/chart/view", test_view);
    g_test_add_func("/chart/one-sample-past-the-limit", test_one_sample_past_the_limit_is_drawn);
    return g_test_run();
}
