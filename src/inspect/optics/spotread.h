/* A colorimeter, through ArgyllCMS's spotread. */
#pragma once

#include "inspect/optics/readings.h"

typedef struct {
    double luminance_cd_m2, x, y;
} PbSpot;

gboolean pb_spotread_is_installed(void);
/* Takes one emissive measurement. Blocks, for at most a minute. Errors are in G_IO_ERROR. */
gboolean pb_spotread_measure(PbSpot *spot, GCancellable *cancellable, GError **error);
/* The part of a measurement that a reading wants; absent for PB_PROBE_NONE. */
double pb_spot_value(const PbSpot *spot, PbProbeQuantity quantity);
