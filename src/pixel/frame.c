#include "pixel/frame.h"

#include <stdlib.h>

enum {
    ALIGNMENT = 64
};

PbFrame *pb_frame_new(int width, int height)
{
    if (width < 1 || height < 1 || width > PB_FRAME_MAX_SIDE || height > PB_FRAME_MAX_SIDE)
        return NULL;

    /* One block, aligned by hand, since only calloc() gets zeros without touching every page. */
    size_t stride = (size_t)width * 4;
    PbFrame *frame = calloc(1, sizeof *frame + ALIGNMENT + stride * height);
    if (frame == NULL)
        return NULL;

    uint8_t *pixels = (uint8_t *)(frame + 1);
    *frame = (PbFrame){width, height, stride, pixels + -(uintptr_t)pixels % ALIGNMENT};
    return frame;
}

void pb_frame_free(PbFrame *frame)
{
    free(frame);
}
