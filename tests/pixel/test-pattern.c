#include <glib.h>

#include "pixel/pattern.h"

static guint32 rgb_at(const PbFrame *frame, int x, int y)
{
    const guint8 *pixel = pb_frame_row(frame, y) + x * 4;
    return (guint32)pixel[2] << 16 | pixel[1] << 8 | pixel[0];
}

static void test_known_pixels(void)
{
    static const struct {
        const char *pattern;
        int x, y;
        guint32 rgb;
    } cases[] = {
        {"red", 511, 4, 0xff0000},           {"blue", 0, 0, 0x0000ff},
        {"color-bars", 63, 4, 0xffffff},     {"color-bars", 64, 4, 0xffff00},
        {"color-bars", 511, 0, 0x000000},    {"gray-ramp", 0, 2, 0x000000},
        {"gray-ramp", 256, 2, 0x808080},     {"gray-ramp", 511, 2, 0xffffff},
        {"checker", 0, 4, 0xffffff},         {"checker", 0, 3, 0x000000},
        {"checker", 1, 3, 0xffffff},         {"vertical-stripe", 2, 3, 0xff00ff},
        {"vertical-stripe", 3, 3, 0x00ff00},
    };
    PbFrame *frame = pb_frame_new(512, 5);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        pb_pattern_draw(pb_pattern_find(cases[i].pattern), frame);
        g_assert_cmphex(rgb_at(frame, cases[i].x, cases[i].y), ==, cases[i].rgb);
    }
    pb_frame_free(frame);
}

static void test_every_pixel_is_drawn(void)
{
    size_t count;
    const PbPattern *patterns = pb_patterns(&count);
    for (size_t i = 0; i < count; i++) {
        g_assert_true(pb_pattern_find(patterns[i].name) == &patterns[i]);
        for (int side = 1; side <= 9; side += 4) {
            PbFrame *frame = pb_frame_new(side + 2, side);
            pb_pattern_draw(&patterns[i], frame);
            for (size_t at = 3; at < frame->stride * side; at += 4)
                g_assert_cmpuint(frame->pixels[at], ==, 0xff);
            pb_frame_free(frame);
        }
    }
}

static void test_refusals(void)
{
    g_assert_null(pb_pattern_find("plaid"));
    g_assert_null(pb_frame_new(0, 1));
    g_assert_null(pb_frame_new(1, PB_FRAME_MAX_SIDE + 1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pattern/known-pixels", test_known_pixels);
    g_test_add_func("/pattern/every-pixel-is-drawn", test_every_pixel_is_drawn);
    g_test_add_func("/pattern/refusals", test_refusals);
    return g_test_run();
}
