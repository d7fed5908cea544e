/* Streams telemetry to a CSV file. */
#pragma once

#include "device/telemetry.h"

typedef struct PbLog PbLog;

/* Creates or replaces the file. Errors are in G_IO_ERROR, and name it. */
PbLog *pb_log_open(const char *path, GError **error);
/* The first call fixes the columns. Rows are handed to the system before it returns. */
gboolean pb_log_write(PbLog *log, const PbTelemetry *telemetry, GError **error);
void pb_log_close(PbLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbLog, pb_log_close)
