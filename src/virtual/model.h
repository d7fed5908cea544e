/* A panel and its backlight as loads: what a board would measure on them. */
#pragma once

#include "core/panel.h"
#include "firmware/protocol.h"
#include "pixel/frame.h"

typedef enum {
    PB_VIRTUAL_HEALTHY,
    PB_VIRTUAL_LAMP_OPEN,      /* the second lamp never strikes, or the LEDs stay dark */
    PB_VIRTUAL_LAMP_ASYMMETRY, /* the first lamp's two peaks differ */
    PB_VIRTUAL_OVERCURRENT,    /* a short, soon after the backlight comes on */
    PB_VIRTUAL_VCC_DIP,        /* the supply sags deeply, at that same time */
} PbVirtualFault;

/* What the board is driving. Plain data, which outlasts the program. */
typedef struct {
    gboolean supply, video, backlight;
    guint64 supply_since_us, backlight_since_us;
    double level;       /* the picture's mean sub-pixel, 0 to 1 */
    double alternation; /* the mean step between neighbouring sub-pixels, 0 to 1 */
    double peak_ma;     /* since the supply came on */
} PbDrive;

typedef struct PbPanelModel PbPanelModel;

/* Follows the panel's typical figures. Where it gives none, or is NULL, those of an ordinary monitor panel
 * stand in. */
PbPanelModel *pb_panel_model_new(const PbPanel *panel, const PbWireConfig *config, PbVirtualFault fault);
void pb_panel_model_free(PbPanelModel *model);

/* The noise is seeded, so the same calls give the same readings. */
void pb_panel_model_measure(PbPanelModel *model, PbDrive *drive, guint64 now_us, PbWireSample *sample);
void pb_drive_set_picture(PbDrive *drive, const PbFrame *frame);
