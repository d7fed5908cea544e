/* A strip chart: one reading against time, over the band that its limit allowed at each moment. */
#pragma once

#include "draw/chart/view.h"

typedef struct {
    const PbTrace *trace;
    double from_s, to_s;
    gboolean time_labels;
    const double *cursor_s; /* a PbChartView's, or NULL */
} PbStrip;

/* Fills a canvas that has been begun. The scale takes in every reading and limit on show, and gaps are
 * hatched. Returns the plot's area, for hit-testing. */
PbRect pb_strip_draw(PbCanvas *canvas, const PbStrip *strip);
