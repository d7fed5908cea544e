/* The parts of a report, in the order that they are set. */
#pragma once

#include "draw/report/page.h"
#include "inspect/plan/inspection.h"

/* Title, unit, verdict, failures and reservations. */
void pb_report_summary(PbPage *page, const PbInspection *inspection);
void pb_report_results(PbPage *page, const PbInspection *inspection);
void pb_report_configuration(PbPage *page, const PbInspection *inspection);
void pb_report_signatures(PbPage *page);

const PbColor *pb_report_outcome_color(const PbPage *page, PbOutcome outcome);
/* "2025-03-14 09:26 +01:00"; a text that is not ISO 8601 stays as it is. */
char *pb_report_format_time(const char *iso_8601);
