/* Tells the user how a job on the board ended. */
#pragma once

#include "app/device/session.h"

#include <gtk/gtk.h>

/* "Could Not Push"; translated. */
const char *pb_job_failure_title(PbJobKind job);
/* A dialog, a toast, or nothing where the window shows the outcome anyway. */
void pb_show_job_outcome(GtkWidget *window, PbSession *session, const PbReport *report);
