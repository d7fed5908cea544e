/* Frames as textures that GTK can draw. Any thread may call these. */
#pragma once

#include "pixel/frame.h"

#include <gtk/gtk.h>

/* Copies the pixels, so the frame may be drawn on again. */
GdkTexture *pb_texture_new_for_frame(const PbFrame *frame);
/* Borrows the pixels, so the frame must outlive it. */
cairo_surface_t *pb_surface_new_for_frame(const PbFrame *frame);
/* A copy of another size: averaged if smaller, in sharp blocks if larger. NULL if memory runs out. */
PbFrame *pb_frame_new_scaled(const PbFrame *frame, int width, int height);
