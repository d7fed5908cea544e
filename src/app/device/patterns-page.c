#include "app/device/patterns-page.h"

#include "app/device/power-bar.h"
#include "app/feedback.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(PbPatternsPage, pb_patterns_page, PB, PATTERNS_PAGE, GtkBox)

struct _PbPatternsPage {
    GtkBox parent_instance;
    GtkFlowBox *gallery;
    GtkAspectFrame *shape;
    GtkDrawingArea *preview;
    GtkLabel *title, *whereabouts;
    PbSession *session;
};

G_DEFINE_FINAL_TYPE(PbPatternsPage, pb_patterns_page, GTK_TYPE_BOX)

/* At the screen's own pixels, since scaling would turn stripes and checkers into moiré. */
static void draw_pattern(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer pattern)
{
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(area));
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);
    PbFrame frame = {width * scale, height * scale, (size_t)cairo_image_surface_get_stride(surface),
                     cairo_image_surface_get_data(surface)};
    if (frame.pixels != NULL) {
        pb_pattern_draw(pattern, &frame);
        cairo_surface_mark_dirty(surface);
        cairo_surface_set_device_scale(surface, scale, scale);
        cairo_set_source_surface(cr, surface, 0, 0);
        cairo_paint(cr);
    }
    cairo_surface_destroy(surface);
}

static GtkWidget *thumbnail_new(const PbPattern *pattern)
{
    GtkDrawingArea *picture = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 104, "content-height", 65,
                                           "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(picture, draw_pattern, (gpointer)pattern, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(picture), "pattern");
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    gtk_box_append(box, GTK_WIDGET(picture));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", _(pattern->title), "ellipsize",
                                     PANGO_ELLIPSIZE_END, NULL));

    GtkWidget *child = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", box, NULL);
    pb_set_accessible_name(child, _(pattern->title));
    return child;
}

static char *dup_whereabouts(PbPatternsPage *self, const PbSessionState *state)
{
    if (!pb_session_can(self->session, PB_ACTION_SHOW))
        return g_strdup(_("Preview only: there is no board that can show a picture"));
    if (!pb_session_is_powered(self->session))
        return g_strdup(_("Goes to the panel when it is powered on"));
    if (state->shown != state->chosen || state->held == NULL)
        return g_strdup(state->busy ? _("Sending…") : _("Not on the panel; choose a pattern to send it"));
    return g_strdup_printf(pb_session_is_simulated(self->session) ? _("On the simulated panel at %d × %d")
                                                                  : _("On the panel at %d × %d"),
                           state->held->mode.hactive, state->held->mode.vactive);
}

static void update(PbPatternsPage *self)
{
    const PbSessionState *state = pb_session_state(self->session);
    const PbConfig *config = pb_session_get_config(self->session);
    g_autofree char *whereabouts = dup_whereabouts(self, state);
    gtk_label_set_text(self->whereabouts, whereabouts);
    gtk_label_set_text(self->title, _(state->chosen->title));
    gtk_drawing_area_set_draw_func(self->preview, draw_pattern, (gpointer)state->chosen, NULL);
    if (config != NULL)
        gtk_aspect_frame_set_ratio(self->shape, (float)config->panel->timing.hactive /
                                                    (float)config->panel->timing.vactive);
}

static void on_chosen(PbPatternsPage *self)
{
    size_t n_patterns;
    g_autoptr(GList) selected = gtk_flow_box_get_selected_children(self->gallery);
    if (selected != NULL && self->session != NULL)
        pb_session_choose_pattern(self->session,
                                  &pb_patterns(&n_patterns)[gtk_flow_box_child_get_index(selected->data)]);
}

static void pb_patterns_page_dispose(GObject *object)
{
    g_clear_object(&PB_PATTERNS_PAGE(object)->session);
    G_OBJECT_CLASS(pb_patterns_page_parent_class)->dispose(object);
}

static void pb_patterns_page_class_init(PbPatternsPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = pb_patterns_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PB_RESOURCE("device/patterns-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PbPatternsPage, gallery);
    gtk_widget_class_bind_template_child(widget_class, PbPatternsPage, shape);
    gtk_widget_class_bind_template_child(widget_class, PbPatternsPage, preview);
    gtk_widget_class_bind_template_child(widget_class, PbPatternsPage, title);
    gtk_widget_class_bind_template_child(widget_class, PbPatternsPage, whereabouts);
}

static void pb_patterns_page_init(PbPatternsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *pb_patterns_page_new(PbSession *session)
{
    PbPatternsPage *self = g_object_new(pb_patterns_page_get_type(), NULL);
    self->session = g_object_ref(session);
    gtk_box_prepend(GTK_BOX(self), pb_power_bar_new(session));

    size_t n_patterns;
    const PbPattern *patterns = pb_patterns(&n_patterns);
    for (size_t i = 0; i < n_patterns; i++) {
        GtkWidget *thumbnail = thumbnail_new(&patterns[i]);
        gtk_flow_box_append(self->gallery, thumbnail);
        if (&patterns[i] == pb_session_state(session)->chosen)
            gtk_flow_box_select_child(self->gallery, GTK_FLOW_BOX_CHILD(thumbnail));
    }
    g_signal_connect_object(self->gallery, "selected-children-changed", G_CALLBACK(on_chosen), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->gallery, "child-activated", G_CALLBACK(on_chosen), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return GTK_WIDGET(self);
}
