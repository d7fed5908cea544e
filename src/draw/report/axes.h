/* A pair of linear axes with a grid, for the report's plots. */
#pragma once

#include "draw/canvas.h"

typedef struct {
    PbRect frame;
    double x_min, x_max, y_min, y_max;
} PbAxes;

static inline double pb_axes_x(const PbAxes *axes, double x)
{
    return axes->frame.x + (x - axes->x_min) / (axes->x_max - axes->x_min) * axes->frame.width;
}

static inline double pb_axes_y(const PbAxes *axes, double y)
{
    return axes->frame.y + (axes->y_max - y) / (axes->y_max - axes->y_min) * axes->frame.height;
}

/* The grid and its figures, which take 32 units at the left and 18 below. */
void pb_axes_draw(PbCanvas *canvas, const PbAxes *axes, int decimals);
/* Saves the context and clips it to the frame. */
void pb_axes_clip(PbCanvas *canvas, const PbAxes *axes);
