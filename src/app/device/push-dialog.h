/* The result of a push: what was wanted beside what the board read back. */
#pragma once

#include "app/device/session.h"

#include <adwaita.h>

/* `comparison` holds PbComparison. */
void pb_push_dialog_show(GtkWindow *parent, PbSession *session, const GArray *comparison);
