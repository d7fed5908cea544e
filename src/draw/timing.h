/* The parts of the timing diagram. Internal. */
#pragma once

#include "core/blanking.h"
#include "draw/scene.h"

/* The parts of a line or a frame, in the order drawn. */
typedef enum {
    PB_PART_SYNC,
    PB_PART_BACK_PORCH,
    PB_PART_ACTIVE,
    PB_PART_FRONT_PORCH,
    PB_PART_TOTAL,
} PbPart;

PbField pb_part_field(PbAxis axis, PbPart part);
const char *pb_part_name(PbPart part);
PbColor pb_part_color(const PbDrawStyle *style, PbPart part);

/* The frame, with a table of its whole-panel figures. */
void pb_timing_draw_frame(PbScene *scene, PbRect area);
/* The waveforms of one line or one frame. */
void pb_timing_draw_waves(PbScene *scene, PbRect area, PbAxis axis);
