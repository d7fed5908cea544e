/* The optical plots of an inspection, on any cairo surface: chromaticity, gamma and measuring points.
 * Draw each between pb_canvas_begin() and pb_canvas_end(); it fills the canvas. NAN is an absent figure. */
#pragma once

#include "draw/canvas.h"

typedef enum {
    PB_CIE_RED,
    PB_CIE_GREEN,
    PB_CIE_BLUE,
    PB_CIE_WHITE,
    PB_N_CIE_COLORS,
} PbCieColor;

typedef struct {
    double x, y;                       /* as measured */
    double x_min, x_max, y_min, y_max; /* the sheet's tolerance, drawn if all four are given */
} PbCieSpot;

typedef struct {
    PbCieSpot colors[PB_N_CIE_COLORS];
} PbCiePlot;

/* With every figure absent. */
PbCiePlot pb_cie_plot_empty(void);
/* Needs 280 by 280. From about 1.5 times as wide as high, it adds a close-up of each tolerance box. */
void pb_plot_cie(PbCanvas *canvas, const PbCiePlot *plot);

typedef struct {
    double level;     /* 0 is black and 1 is white */
    double luminance; /* in any one unit */
} PbGammaSample;

typedef struct {
    const PbGammaSample *samples; /* in any order */
    guint n_samples;
    double gamma;                /* as fitted */
    double gamma_min, gamma_max; /* the sheet's band */
} PbGammaPlot;

/* Needs 260 by 200. */
void pb_plot_gamma(PbCanvas *canvas, const PbGammaPlot *plot);

typedef struct {
    double x, y;      /* from the top left of the active area, 0 to 1 */
    const char *name; /* "5" */
    double reading;
} PbMapPoint;

typedef struct {
    const PbMapPoint *points;
    guint n_points;
    double aspect;    /* the active area's width over its height */
    const char *unit; /* of the readings; may be NULL */
    int highlight;    /* an index into the points, or -1 */
} PbPointMap;

/* Needs 280 by 200. */
void pb_plot_points(PbCanvas *canvas, const PbPointMap *map);
