/* What the device menu does with a stock board, apart from its memory. */
#pragma once

#include "app/device/session.h"

#include <adwaita.h>

/* For a push or a store that lasts: shows what the board will really do, and starts `job` on a yes. */
void pb_stock_ask_to_write(GtkWidget *window, PbSession *session, PbJobKind job);
void pb_stock_show_status(GtkWidget *window, PbSession *session);
void pb_stock_test_pattern(GtkWidget *window, PbSession *session);
