#include "app/gauge.h"

#include "app/widgets.h"

/* The part of the bar at each end that lies past a bound. */
#define OUTSIDE 0.14
#define MARKER_RADIUS 3.5

struct _PbGauge {
    GtkWidget parent_instance;
    double start, end, position; /* as fractions of the bar */
};

G_DEFINE_FINAL_TYPE(PbGauge, pb_gauge, GTK_TYPE_WIDGET)

void pb_gauge_set(PbGauge *self, const PbLimit *limit, double value)
{
    gboolean shown = pb_given(value) && pb_limit_is_bounded(limit);
    gtk_widget_set_visible(GTK_WIDGET(self), shown);
    if (!shown)
        return;

    double low = pb_or(limit->min, MIN(0, limit->max - 1));
    double high = pb_or(limit->max, MAX(2 * low, low + 1));
    gboolean allowed = pb_limit_allows(limit, value);
    double along = high > low ? (value - low) / (high - low) : 0.5 + value - low;
    double position = CLAMP(OUTSIDE + along * (1 - 2 * OUTSIDE), 0, 1);
    /* A value only just outside must not look as if it were on the bound. */
    if (!allowed)
        position = along < 0.5 ? MIN(position, OUTSIDE / 2) : MAX(position, 1 - OUTSIDE / 2);

    self->start = pb_given(limit->min) ? OUTSIDE : 0;
    self->end = pb_given(limit->max) ? 1 - OUTSIDE : 1;
    self->position = position;
    pb_set_status_class(self, allowed ? NULL : limit->source == PB_SOURCE_ASSUMED ? "warning" : "error");
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void draw_span(cairo_t *cr, GdkRGBA color, double alpha, double from, double to, double y, double size)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, alpha);
    cairo_set_line_width(cr, size);
    cairo_move_to(cr, from, y);
    cairo_line_to(cr, to, y);
    cairo_stroke(cr);
}

static void pb_gauge_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PbGauge *self = PB_GAUGE(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    GdkRGBA color;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &color);

    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
    double length = width - 2 * MARKER_RADIUS, y = height / 2.0, marker = self->position * length;
    cairo_translate(cr, MARKER_RADIUS, 0);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    draw_span(cr, color, 0.18, 0, length, y, 2);
    draw_span(cr, color, 0.35, self->start * length, self->end * length, y, 4);
    draw_span(cr, color, 1, marker, marker, y, 2 * MARKER_RADIUS);
    cairo_destroy(cr);
}

static void pb_gauge_class_init(PbGaugeClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->snapshot = pb_gauge_snapshot;
    gtk_widget_class_set_css_name(widget_class, "gauge");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void pb_gauge_init(PbGauge *self) {}
