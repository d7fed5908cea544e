/* The menu of connected displays that have an EDID. */
#pragma once

#include <adwaita.h>

/* What its items activate, with the path of the EDID as a byte string. */
#define PB_DISPLAY_ACTION "import.display"

/* Looks off the main thread, and enables the button if there are any. */
void pb_offer_displays(GtkMenuButton *button);
