/* A picture, as large as fits, with an optional box that marks where its close-up is taken. */
#pragma once

#include <gtk/gtk.h>

#define PB_TYPE_LOOK_VIEW (pb_look_view_get_type())
G_DECLARE_FINAL_TYPE(PbLookView, pb_look_view, PB, LOOK_VIEW, GtkWidget)

PbLookView *pb_look_view_new(int width, int height);
/* NULL shows a placeholder. `mark` is in fractions of the picture, or NULL. */
void pb_look_view_set(PbLookView *self, GdkTexture *texture, const graphene_rect_t *mark);
/* A point of the widget in fractions of the picture. FALSE if it misses the picture. */
gboolean pb_look_view_locate(PbLookView *self, double x, double y, graphene_point_t *place);
