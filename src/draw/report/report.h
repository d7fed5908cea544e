/* An inspection as a PDF report on A4 paper. */
#pragma once

#include "inspect/plan/inspection.h"

/* Writes atomically; "-" is standard output. An unfinished inspection is reported as such. May run on a
 * worker thread, as long as nothing changes the inspection meanwhile. */
gboolean pb_report_save(const PbInspection *inspection, const char *path, GError **error);
