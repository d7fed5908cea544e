/* A frame as an eye sees it from a distance. Any thread may call this. */
#pragma once

#include "pixel/frame.h"

#include <gtk/gtk.h>

/* Fits it in a box, never enlarging. Averages light and not levels, so that dithered greys keep their match.
 */
GdkTexture *pb_reduce_frame(const PbFrame *frame, int box_width, int box_height);
