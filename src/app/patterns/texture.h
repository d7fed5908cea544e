/* Frames as textures that GTK can draw. Any thread may call these. */
#pragma once

#include "pixel/frame.h"

#include <gtk/gtk.h>

/* Copies the pixels, so the frame may be drawn on again. */
GdkTexture *pb_texture_new_for_frame(const PbFrame *frame);
