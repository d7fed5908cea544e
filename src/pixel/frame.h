/* A picture in memory. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define PB_FRAME_MAX_SIDE 16384

/* Four bytes a pixel: blue, green, red, unused. That is cairo's RGB24 on a little-endian machine. */
typedef struct {
    int width, height;
    size_t stride; /* bytes from one row to the next */
    uint8_t *pixels;
} PbFrame;

/* Black. NULL if a side is not 1 to PB_FRAME_MAX_SIDE, or memory runs out. */
PbFrame *pb_frame_new(int width, int height);
void pb_frame_free(PbFrame *frame);

static inline uint8_t *pb_frame_row(const PbFrame *frame, int y)
{
    return frame->pixels + (size_t)y * frame->stride;
}
