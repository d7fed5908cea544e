/* The plot that belongs to an optical step, made from its readings. */
#pragma once

#include "draw/canvas.h"
#include "inspect/plan/inspection.h"

typedef enum {
    PB_STEP_PLOT_NONE,
    PB_STEP_PLOT_POINTS,
    PB_STEP_PLOT_CIE,
    PB_STEP_PLOT_GAMMA,
} PbStepPlot;

PbStepPlot pb_step_plot_kind(const PbStep *step);
/* Fills the canvas. `highlight` is the index of a reading, or -1. */
void pb_plot_step(PbCanvas *canvas, const PbInspection *inspection, const PbStep *step, int highlight);
