/* One fault, large, with its variants, cause, pins and cure. Lives in a PbDialog, which its fix closes. */
#pragma once

#include "app/doctor/look.h"

#include <adwaita.h>

#define PB_TYPE_FAULT_PAGE (pb_fault_page_get_type())
G_DECLARE_FINAL_TYPE(PbFaultPage, pb_fault_page, PB, FAULT_PAGE, AdwBin)

/* `rivals` (of PbFault) are offered in place of the fault's own variants. It and `remark` may be NULL. */
void pb_fault_page_show(PbFaultPage *self, PbSpecimen *specimen, const PbSuspect *suspect, GArray *rivals,
                        const char *remark);
void pb_fault_page_stop(PbFaultPage *self);
