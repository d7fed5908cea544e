/* A strip chart: one reading against time, over the band that its limit allowed at each moment. */
#pragma once

#include "draw/canvas.h"
#include "draw/chart/trace.h"

typedef struct {
    const PbTrace *trace;
    double from_s, to_s;
    gboolean time_labels;
} PbStrip;

/* Fills a canvas that has been begun. The scale takes in every reading and limit on show. */
void pb_strip_draw(PbCanvas *canvas, const PbStrip *strip);
