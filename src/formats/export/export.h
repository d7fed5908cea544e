/* The formats that a configuration can leave in. */
#pragma once

#include "core/finding.h"

typedef struct {
    const char *name;      /* for --format */
    const char *title;     /* pass through _() */
    const char *extension; /* "json" */
    gboolean is_binary;
    /* Adds a finding for whatever the format drops or rounds; after an error finding the result is unused. */
    GBytes *(*write)(const PbConfig *config, GPtrArray *findings);
} PbExportFormat;

const PbExportFormat *pb_export_formats(guint *n_formats);
/* NULL with an error that lists the formats. */
const PbExportFormat *pb_export_format_find(const char *name, GError **error);
/* Refuses, with PB_ERROR_LIMIT, a configuration that has errors or does not fit the format. Adds what the
 * format cannot carry to `findings`, also on failure. */
GBytes *pb_export(const PbConfig *config, const PbExportFormat *format, GPtrArray *findings, GError **error);
