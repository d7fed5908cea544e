/* The optical readings that a panel's sheet asks for, and the figures that follow from them. */
#pragma once

#include "device/device.h"
#include "inspect/plan/inspection.h"

typedef enum {
    PB_READINGS_LUMINANCE,
    PB_READINGS_COLOR,
    PB_READINGS_GAMMA,
    PB_READINGS_OTHER, /* figures that another instrument gives ready-made */
    PB_N_READING_GROUPS,
} PbReadingGroup;

typedef struct {
    char key[32], label[128];
    const char *unit;
    PbReadingGroup group;
    const char *pattern;  /* NULL if the user chooses it */
    int level;            /* for the grey pattern */
    int point;            /* an index into the panel's points, or -1 */
    const PbLimit *limit; /* NULL unless the reading is itself a figure; the panel owns it */
    double value;
} PbOpticalReading;

/* Of PbOpticalReading, with the values that `step` has recorded. */
GArray *pb_readings_new(const PbPanel *panel, const PbStep *step);
/* Blank text makes it absent. So does text that is refused. */
gboolean pb_reading_parse(PbOpticalReading *reading, const char *text, GError **error);
/* Replaces the step's results. A figure that the sheet limits is "not measured" until it has all its
 * readings. `device` lit the panel, and may be NULL. */
void pb_readings_record(const GArray *readings, const PbPanel *panel, PbStep *step,
                        const PbDeviceInfo *device);
