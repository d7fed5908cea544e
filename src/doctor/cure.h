/* Finds, by simulation, the link settings that undo a fault. Private to this folder. */
#pragma once

#include "doctor/fault.h"

/* Whether two cables give the same picture of random pixels. */
gboolean pb_cables_agree(const PbCable *a, const PbCable *b);
/* The link nearest to the configured one that gives a right picture despite the fault; FALSE if none does. */
gboolean pb_find_curing_link(const PbConfig *config, const PbFault *fault, PbLink *cure);
