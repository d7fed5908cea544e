/* The EDIDs of the displays that are connected to this computer. */
#pragma once

#include "formats/import/import.h"

typedef struct {
    char *connector;  /* "card0-LVDS-1" */
    char *path;       /* of its EDID, for pb_import_file() */
    PbImport *import; /* NULL if the EDID is of no use, */
    char *problem;    /* and then this says why */
} PbDisplay;

/* PbDisplay, by connector; empty if there is none. A NULL `folder` is /sys/class/drm. Reads files. */
GPtrArray *pb_import_displays(const char *folder);
