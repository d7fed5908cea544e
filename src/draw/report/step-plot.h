/* The plot that belongs to an optical step, made from its result rows. */
#pragma once

#include "draw/canvas.h"
#include "inspect/plan/inspection.h"

typedef enum {
    PB_STEP_PLOT_NONE,
    PB_STEP_PLOT_POINTS, /* rows "point-1", "point-2"..., as the panel's file orders its points */
    PB_STEP_PLOT_CIE,    /* rows "red_x", "red_y" to "white_y" */
    PB_STEP_PLOT_GAMMA,  /* rows "level-0" to "level-255", any of them, and "gamma" */
} PbStepPlot;

PbStepPlot pb_step_plot_kind(const PbStep *step);
/* Fills the canvas. */
void pb_plot_step(PbCanvas *canvas, const PbInspection *inspection, const PbStep *step);
