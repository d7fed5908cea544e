#include "app/doctor/reduce.h"

#include "app/patterns/texture.h"

#include <math.h>

/* A Gaussian, in reduced pixels. A plain box lets fine stripes beat into shapes that the panel does not show,
 * such as the test card's hidden words. */
#define SIGMA 0.5
#define REACH 1.5

/* The source rows or columns that make one reduced one. */
typedef struct {
    int first, count;
    float *weights;
} Taps;

static GArray *taps_new(int from, int to)
{
    GArray *all = g_array_sized_new(FALSE, FALSE, sizeof(Taps), (guint)to);
    double ratio = (double)from / to;
    for (int i = 0; i < to; i++) {
        double middle = (i + 0.5) * ratio - 0.5, sum = 0;
        int first = MAX(0, (int)ceil(middle - REACH * ratio));
        int last = MIN(from - 1, (int)floor(middle + REACH * ratio));
        Taps taps = {first, last - first + 1, g_new(float, (gsize)(last - first + 1))};
        for (int k = 0; k < taps.count; k++) {
            double distance = (first + k - middle) / (SIGMA * ratio);
            taps.weights[k] = (float)exp(-distance * distance / 2);
            sum += (double)taps.weights[k];
        }
        for (int k = 0; k < taps.count; k++)
            taps.weights[k] /= (float)sum;
        g_array_append_val(all, taps);
    }
    return all;
}

static void taps_free(GArray *all)
{
    for (guint i = 0; i < all->len; i++)
        g_free(g_array_index(all, Taps, i).weights);
    g_array_unref(all);
}

/* The nearest of the 256 rising levels in `light`. */
static uint8_t level_of(const float *light, float linear)
{
    int level = 0;
    for (int step = 128; step > 0; step /= 2)
        if (light[level + step - 1] + light[level + step] <= 2 * linear)
            level += step;
    return (uint8_t)level;
}

static void blend_rows(const PbFrame *frame, const Taps *rows, const float *light, float *line)
{
    memset(line, 0, (size_t)frame->width * 3 * sizeof *line);
    for (int k = 0; k < rows->count; k++) {
        const uint8_t *pixel = pb_frame_row(frame, rows->first + k);
        float weight = rows->weights[k], *sum = line;
        for (int x = 0; x < frame->width; x++, pixel += 4, sum += 3) {
            sum[0] += weight * light[pixel[0]];
            sum[1] += weight * light[pixel[1]];
            sum[2] += weight * light[pixel[2]];
        }
    }
}

static void blend_columns(const float *line, const Taps *columns, const float *light, uint8_t *pixel)
{
    for (int color = 0; color < 3; color++) {
        float sum = 0;
        for (int k = 0; k < columns->count; k++)
            sum += columns->weights[k] * line[(columns->first + k) * 3 + color];
        pixel[color] = level_of(light, sum);
    }
    pixel[3] = 0xff;
}

GdkTexture *pb_reduce_frame(const PbFrame *frame, int box_width, int box_height)
{
    double scale = fmin((double)box_width / frame->width, (double)box_height / frame->height);
    if (scale >= 1)
        return pb_texture_new_for_frame(frame);
    float light[256];
    for (int level = 0; level < 256; level++) {
        double value = level / 255.0;
        light[level] = (float)(value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
    }
    int width = MAX(1, (int)lround(frame->width * scale)),
        height = MAX(1, (int)lround(frame->height * scale));
    g_autofree uint8_t *pixels = g_malloc((size_t)width * (size_t)height * 4);
    g_autofree float *line = g_new(float, (gsize)frame->width * 3);
    PbFrame small = {width, height, (size_t)width * 4, pixels};
    GArray *columns = taps_new(frame->width, width), *rows = taps_new(frame->height, height);
    for (int y = 0; y < height; y++) {
        blend_rows(frame, &g_array_index(rows, Taps, y), light, line);
        for (int x = 0; x < width; x++)
            blend_columns(line, &g_array_index(columns, Taps, x), light,
                          pb_frame_row(&small, y) + (size_t)x * 4);
    }
    taps_free(columns);
    taps_free(rows);
    return pb_texture_new_for_frame(&small);
}
