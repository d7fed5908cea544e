/* A gallery of test patterns. The chosen one goes to a lit panel. */
#pragma once

#include "app/device/session.h"

#include <adwaita.h>

GtkWidget *pb_patterns_page_new(PbSession *session);
