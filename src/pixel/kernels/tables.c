/* Turns the description of a conversion or a cable into the tables that each instruction set wants. */
#include "pixel/kernels/kernels.h"

#include <string.h>

static void prepare_lookups(PbConverter *converter, int in)
{
    uint64_t *table = converter->by_byte[in];

    table[0] = 0;
    for (int bit = 0; bit < 8; bit++)
        for (int lower = 0; lower < 1 << bit; lower++)
            table[1 << bit | lower] = table[lower] | converter->weight[in][bit];

    for (int out = 0; out < converter->out_bytes; out++) {
        for (int half = 0; half < 2; half++) {
            for (int value = 0; value < 16; value++)
                converter->by_nibble[2 * in + half][out][value] =
                    (uint8_t)(table[value << 4 * half] >> 8 * out);
            if (converter->by_nibble[2 * in + half][out][15] != 0)
                converter->nibbles_used |= PB_FEEDS(2 * in + half, out);
        }
        converter->matrix[in][out] = 0;
        for (int to = 0; to < 8; to++)
            for (int from = 0; from < 8; from++)
                converter->matrix[in][out] |= (converter->weight[in][from] >> (8 * out + to) & 1)
                                              << (8 * (7 - to) + from);
    }
}

static void prepare_shuffles(PbConverter *converter)
{
    memset(converter->gather, PB_NO_BYTE, sizeof converter->gather);
    memset(converter->scatter, PB_NO_BYTE, sizeof converter->scatter);
    memset(converter->wide_scatter, 0, sizeof converter->wide_scatter);
    for (int pixel = 0; pixel < 16; pixel++) {
        for (int plane = 0; plane < converter->in_bytes; plane++) {
            int at = (pixel ^ converter->swap) * converter->in_bytes + plane;
            converter->gather[plane][at / 16][pixel] = at % 16;
            for (int out = 0; out < 4 && plane < 4; out++)
                converter->wide_gather[plane][pixel / 8 * 32 + out * 8 + pixel % 8] = at;
        }
        for (int plane = 0; plane < converter->out_bytes; plane++) {
            int at = pixel * converter->out_bytes + plane;
            converter->scatter[at / 16][plane][at % 16] = pixel;
            if (converter->out_bytes <= 4)
                converter->wide_scatter[at] = pixel / 8 * 32 + plane * 8 + pixel % 8;
        }
    }
}

void pb_converter_prepare(PbConverter *converter)
{
    converter->nibbles_used = 0;
    for (int in = 0; in < converter->in_bytes; in++)
        prepare_lookups(converter, in);
    prepare_shuffles(converter);
}

void pb_wiring_prepare(PbWiring *wiring)
{
    wiring->clocks = 16 / (wiring->in_bytes > wiring->out_bytes ? wiring->in_bytes : wiring->out_bytes);
    for (int i = wiring->out_bytes; i < 16; i++) {
        int first = i % wiring->out_bytes;
        wiring->source[i] = (wiring->source[first] + i / wiring->out_bytes * wiring->in_bytes) % 16;
        wiring->keep[i] = wiring->keep[first];
        wiring->flip[i] = wiring->flip[first];
    }
}
