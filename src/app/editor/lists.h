/* The figures that are tables, with rows to add and remove. */
#pragma once

#include "app/editor/figure.h"

PbFigure *pb_currents_figure_new(PbPanelEdit *edit);
PbFigure *pb_pinout_figure_new(PbPanelEdit *edit);
