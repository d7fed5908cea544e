/* The top of each page that needs a board: the power sequence, its switch, and what stands in its way. */
#pragma once

#include "app/device/session.h"

#include <adwaita.h>

GtkWidget *pb_power_bar_new(PbSession *session);
/* For a page that shows a Power On button of its own. */
void pb_power_bar_hide_power_on(GtkWidget *bar, gboolean hidden);
