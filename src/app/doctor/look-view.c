#include "app/doctor/look-view.h"

#include <math.h>

struct _PbLookView {
    GtkWidget parent_instance;
    GdkTexture *texture;
    graphene_rect_t mark; /* empty if there is none */
};

G_DEFINE_FINAL_TYPE(PbLookView, pb_look_view, GTK_TYPE_WIDGET)

static graphene_rect_t picture_bounds(PbLookView *self)
{
    float room_x = (float)gtk_widget_get_width(GTK_WIDGET(self));
    float room_y = (float)gtk_widget_get_height(GTK_WIDGET(self));
    if (self->texture == NULL)
        return GRAPHENE_RECT_INIT(0, 0, room_x, room_y);
    float width = (float)gdk_texture_get_width(self->texture);
    float height = (float)gdk_texture_get_height(self->texture);
    float scale = fminf(room_x / width, room_y / height);
    /* Pixel for pixel when that nearly fills the room: a slight stretch draws moire. */
    float exact = 1.0F / (float)gtk_widget_get_scale_factor(GTK_WIDGET(self));
    if (scale > exact && scale < exact * 1.25F)
        scale = exact;
    width = roundf(width * scale);
    height = roundf(height * scale);
    return GRAPHENE_RECT_INIT(floorf((room_x - width) / 2), floorf((room_y - height) / 2), width, height);
}

static void outline(GtkSnapshot *snapshot, graphene_rect_t bounds, float outset, GdkRGBA color)
{
    GskRoundedRect box;
    gsk_rounded_rect_init_from_rect(&box, graphene_rect_inset(&bounds, -outset, -outset), 0);
    gtk_snapshot_append_border(snapshot, &box, (float[]){1, 1, 1, 1},
                               (GdkRGBA[]){color, color, color, color});
}

static void pb_look_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PbLookView *self = PB_LOOK_VIEW(widget);
    graphene_rect_t bounds = picture_bounds(self);
    if (self->texture == NULL) {
        gtk_snapshot_append_color(snapshot, &(GdkRGBA){0.5F, 0.5F, 0.5F, 0.15F}, &bounds);
        return;
    }
    gtk_snapshot_append_texture(snapshot, self->texture, &bounds);
    outline(snapshot, bounds, 1, (GdkRGBA){0.5F, 0.5F, 0.5F, 0.5F});
    if (self->mark.size.width <= 0)
        return;
    graphene_rect_t mark;
    graphene_rect_scale(&self->mark, bounds.size.width, bounds.size.height, &mark);
    graphene_rect_round_extents(graphene_rect_offset(&mark, bounds.origin.x, bounds.origin.y), &mark);
    /* Two colours, so that it shows on any picture. */
    outline(snapshot, mark, 1, (GdkRGBA){1, 1, 1, 1});
    outline(snapshot, mark, 2, (GdkRGBA){0, 0, 0, 1});
}

static void pb_look_view_finalize(GObject *object)
{
    g_clear_object(&PB_LOOK_VIEW(object)->texture);
    G_OBJECT_CLASS(pb_look_view_parent_class)->finalize(object);
}

static void pb_look_view_class_init(PbLookViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = pb_look_view_finalize;
    GTK_WIDGET_CLASS(klass)->snapshot = pb_look_view_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "look");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void pb_look_view_init(PbLookView *self)
{
}

PbLookView *pb_look_view_new(int width, int height)
{
    return g_object_new(PB_TYPE_LOOK_VIEW, "width-request", width, "height-request", height, NULL);
}

void pb_look_view_set(PbLookView *self, GdkTexture *texture, const graphene_rect_t *mark)
{
    g_set_object(&self->texture, texture);
    self->mark = mark != NULL ? *mark : *graphene_rect_zero();
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

gboolean pb_look_view_locate(PbLookView *self, double x, double y, graphene_point_t *place)
{
    graphene_rect_t bounds = picture_bounds(self);
    graphene_point_t point = GRAPHENE_POINT_INIT((float)x, (float)y);
    if (self->texture == NULL || !graphene_rect_contains_point(&bounds, &point))
        return FALSE;
    place->x = (point.x - bounds.origin.x) / bounds.size.width;
    place->y = (point.y - bounds.origin.y) / bounds.size.height;
    return TRUE;
}
