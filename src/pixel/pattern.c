#include "pixel/pattern.h"

#include <string.h>

/* Marks a title for translation without needing gettext here. */
#define N_(text) (text)
#define COUNT(array) (sizeof(array) / sizeof(array)[0])

static void put(PbFrame *frame, int x, int y, uint32_t rgb)
{
    const uint8_t pixel[4] = {(uint8_t)rgb, (uint8_t)(rgb >> 8), (uint8_t)(rgb >> 16), 0xff};
    memcpy(pb_frame_row(frame, y) + (size_t)x * 4, pixel, sizeof pixel);
}

static void repeat_rows(PbFrame *frame, int period)
{
    for (int y = period; y < frame->height; y++)
        memcpy(pb_frame_row(frame, y), pb_frame_row(frame, y % period), (size_t)frame->width * 4);
}

static void draw_solid(const PbPattern *pattern, PbFrame *frame)
{
    for (int x = 0; x < frame->width; x++)
        put(frame, x, 0, pattern->rgb);
    repeat_rows(frame, 1);
}

/* Every other sub-pixel column is lit, so magenta and green pixels alternate. */
static void draw_vertical_stripe(const PbPattern *pattern, PbFrame *frame)
{
    for (int x = 0; x < frame->width; x++)
        put(frame, x, 0, x % 2 == 0 ? 0xff00ff : 0x00ff00);
    repeat_rows(frame, 1);
}

static void draw_color_bars(const PbPattern *pattern, PbFrame *frame)
{
    static const uint32_t bars[] = {0xffffff, 0xffff00, 0x00ffff, 0x00ff00,
                                    0xff00ff, 0xff0000, 0x0000ff, 0x000000};

    for (int x = 0; x < frame->width; x++)
        put(frame, x, 0, bars[(size_t)x * COUNT(bars) / (size_t)frame->width]);
    repeat_rows(frame, 1);
}

static void draw_gray_ramp(const PbPattern *pattern, PbFrame *frame)
{
    for (int x = 0; x < frame->width; x++)
        put(frame, x, 0, (uint32_t)(x * 256 / frame->width) * 0x010101);
    repeat_rows(frame, 1);
}

static void draw_checker(const PbPattern *pattern, PbFrame *frame)
{
    for (int y = 0; y < 2 && y < frame->height; y++)
        for (int x = 0; x < frame->width; x++)
            put(frame, x, y, (x + y) % 2 == 0 ? 0xffffff : 0x000000);
    repeat_rows(frame, 2);
}

static const PbPattern patterns[] = {
    {"white", N_("White"), draw_solid, 0xffffff},
    {"black", N_("Black"), draw_solid, 0x000000},
    {"gray", N_("Gray"), draw_solid, 0x808080},
    {"red", N_("Red"), draw_solid, 0xff0000},
    {"green", N_("Green"), draw_solid, 0x00ff00},
    {"blue", N_("Blue"), draw_solid, 0x0000ff},
    {"cyan", N_("Cyan"), draw_solid, 0x00ffff},
    {"magenta", N_("Magenta"), draw_solid, 0xff00ff},
    {"yellow", N_("Yellow"), draw_solid, 0xffff00},
    {"vertical-stripe", N_("Vertical Stripe"), draw_vertical_stripe},
    {"color-bars", N_("Color Bars"), draw_color_bars},
    {"gray-ramp", N_("Gray Ramp"), draw_gray_ramp},
    {"checker", N_("Checker"), draw_checker},
};

const PbPattern *pb_patterns(size_t *n_patterns)
{
    *n_patterns = COUNT(patterns);
    return patterns;
}

const PbPattern *pb_pattern_find(const char *name)
{
    for (size_t i = 0; i < COUNT(patterns); i++)
        if (strcmp(patterns[i].name, name) == 0)
            return &patterns[i];
    return NULL;
}

void pb_pattern_draw(const PbPattern *pattern, PbFrame *frame)
{
    pattern->draw(pattern, frame);
}
