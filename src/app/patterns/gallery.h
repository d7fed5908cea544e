/* A thumbnail of every pattern, in the order of pb_patterns(). */
#pragma once

#include <gtk/gtk.h>

/* The thumbnails are drawn when the gallery is first seen. */
void pb_gallery_fill(GtkFlowBox *gallery);
