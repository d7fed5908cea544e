/* The saved bench set-ups: making, changing, deleting and connecting to them. */
#pragma once

#include "app/device/session.h"

#include <adwaita.h>

void pb_setup_list_present(GtkWindow *parent, PbSession *session);
