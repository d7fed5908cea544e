/* PbFrame with g_autoptr(), which the pixel engine leaves out so as not to need GLib. */
#pragma once

#include <glib.h>

#include "pixel/frame.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbFrame, pb_frame_free)
