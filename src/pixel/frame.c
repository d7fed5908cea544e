#include "pixel/frame.h"

#include <stdlib.h>

PbFrame *pb_frame_new(int width, int height)
{
    if (width < 1 || height < 1 || width > PB_FRAME_MAX_SIDE || height > PB_FRAME_MAX_SIDE)
        return NULL;

    size_t stride = (size_t)width * 4;
    PbFrame *frame = malloc(sizeof *frame);
    uint8_t *pixels = calloc((size_t)height, stride);
    if (frame == NULL || pixels == NULL) {
        free(frame);
        free(pixels);
        return NULL;
    }
    *frame = (PbFrame){width, height, stride, pixels};
    return frame;
}

void pb_frame_free(PbFrame *frame)
{
    if (frame != NULL)
        free(frame->pixels);
    free(frame);
}
