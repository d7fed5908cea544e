/* One channel on the Monitor page: its present value, a verdict and its strip chart. */
#pragma once

#include "app/device/history.h"

#include <adwaita.h>

typedef enum {
    PB_READING_CARD,
    PB_READING_CELL,      /* one lamp among many, which share a limit */
    PB_READING_LAST_CELL, /* the same, above the time axis */
} PbReadingShape;

GtkWidget *pb_reading_new(PbHistory *history, PbChannel channel, PbReadingShape shape);
void pb_reading_update(GtkWidget *reading);
/* "4.5 to 5.5 V (datasheet 3.1)", or "no limit given". */
char *pb_reading_describe_limit(const PbHistory *history, const PbChannel *channel);
