/* Draws diagrams off screen and reads their labels back. */
#pragma once

#include "draw/canvas.h"
#include "draw/diagram.h"
#include "support/support.h"

/* The recommended configuration of a shipped panel, after edits such as "power.vcc_v=9;link.swap=true". */
PbConfig *pb_test_config(const char *panel_id, const char *edits);
/* An LED panel with porch limits and five lanes, and one with next to no figures. */
PbConfig *pb_test_led_config(void);
PbConfig *pb_test_bare_config(void);

/* Fails on a cairo error. A size of 0 is the natural one. */
void pb_test_draw(PbDiagram *diagram, PbDiagramKind kind, const PbConfig *config, int width, int height);
/* One label on each line. */
char *pb_test_labels(PbDiagramKind kind, const PbConfig *config);
