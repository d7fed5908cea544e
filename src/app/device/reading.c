#include "app/device/reading.h"

#include "app/feedback.h"
#include "app/widgets.h"
#include "draw/chart/strip.h"
#include "pixel/pattern.h"

#include <glib/gi18n.h>

#define WINDOW_S 20.0

G_DECLARE_FINAL_TYPE(PbReadingView, pb_reading_view, PB, READING_VIEW, GtkBox)

struct _PbReadingView {
    GtkBox parent_instance;
    GtkLabel *title, *value, *verdict, *limit;
    GtkDrawingArea *chart;
    PbHistory *history;
    PbChannel channel;
    PbReadingShape shape;
    PbCanvas *canvas;
    double drawn_to_s;
};

G_DEFINE_FINAL_TYPE(PbReadingView, pb_reading_view, GTK_TYPE_BOX)

static const struct {
    const char *words, *brief, *status;
} standings[] = {
    [PB_STANDING_NOT_MEASURED] = {N_("not measured"), N_("not measured")},
    [PB_STANDING_NOT_JUDGED] = {N_("not judged until lit"), N_("not lit")},
    [PB_STANDING_NO_LIMIT] = {N_("no limit given"), N_("no limit")},
    [PB_STANDING_WITHIN] = {N_("✓ Within limits"), N_("✓ OK"), "success"},
    [PB_STANDING_LOW] = {N_("▼ Too low"), N_("▼ Low"), "error"},
    [PB_STANDING_HIGH] = {N_("▲ Too high"), N_("▲ High"), "error"},
};

char *pb_reading_describe_limit(const PbHistory *history, const PbChannel *channel)
{
    PbLimit limit = pb_alarms_limit(history->alarms, channel);
    g_autofree char *range = pb_limit_describe(&limit, channel->unit);
    g_autofree char *source = pb_limit_describe_source(&limit);
    g_autofree char *cited =
        pb_limit_is_empty(&limit) ? g_strdup(range) : g_strdup_printf("%s (%s)", range, source);
    if (channel->quantity != PB_QUANTITY_ICC)
        return g_steal_pointer(&cited);
    const PbPattern *pattern = history->pattern != NULL ? pb_pattern_find(history->pattern) : NULL;
    PbLimit printed = pb_channel_limit(channel, history->config->panel, history->pattern);
    if (pb_limit_is_empty(&limit) && !pb_limit_is_empty(&printed))
        return g_strdup(_("No limit given at this supply voltage and refresh"));
    /* Translators: the picture on screen, and the limit on the current that goes with it. */
    return g_strdup_printf(_("%s: %s"), pattern != NULL ? _(pattern->title) : _("Unknown picture"), cited);
}

/* Setting the same text again would lay the page out again. */
static gboolean change_text(GtkLabel *label, const char *text)
{
    if (g_str_equal(gtk_label_get_text(label), text))
        return FALSE;
    gtk_label_set_text(label, text);
    return TRUE;
}

void pb_reading_update(GtkWidget *reading)
{
    PbReadingView *self = PB_READING_VIEW(reading);
    const PbTrack *track = pb_history_find(self->history, &self->channel);
    PbStanding standing = track != NULL ? track->standing : PB_STANDING_NOT_MEASURED;
    gboolean is_card = self->shape == PB_READING_CARD;

    char number[G_ASCII_DTOSTR_BUF_SIZE], format[8], value[64] = "–";
    if (standing != PB_STANDING_NOT_MEASURED) {
        g_snprintf(format, sizeof format, "%%.%df", track->decimals);
        g_snprintf(value, sizeof value, "%s %s", g_ascii_formatd(number, sizeof number, format, track->value),
                   self->channel.unit);
    }
    gboolean changed = change_text(self->value, value);
    if (change_text(self->verdict, is_card ? _(standings[standing].words) : _(standings[standing].brief))) {
        pb_set_status_class(self->verdict, standings[standing].status);
        pb_set_css_class(self->verdict, "dim-label", standings[standing].status == NULL);
        changed = TRUE;
    }
    if (changed) {
        g_autofree char *spoken = g_strdup_printf("%s: %s, %s", pb_channel_title(&self->channel).text, value,
                                                  _(standings[standing].words));
        pb_set_accessible_name(self->chart, spoken);
    }
    if (is_card) {
        g_autofree char *limit = pb_reading_describe_limit(self->history, &self->channel);
        change_text(self->limit, limit);
    }
    if (self->drawn_to_s != self->history->end_s)
        gtk_widget_queue_draw(GTK_WIDGET(self->chart));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
    PbReadingView *self = user_data;
    const PbTrack *track = pb_history_find(self->history, &self->channel);
    self->drawn_to_s = self->history->end_s;
    if (track == NULL)
        return;
    PbDrawStyle style = pb_widget_draw_style(GTK_WIDGET(area));
    double to_s = fmax(self->history->end_s, WINDOW_S / 4);
    pb_canvas_begin(self->canvas, cr, &style, width, height);
    pb_strip_draw(self->canvas,
                  &(PbStrip){track->trace, fmax(0, to_s - WINDOW_S), to_s, self->shape != PB_READING_CELL});
    pb_canvas_end(self->canvas);
}

static void pb_reading_view_finalize(GObject *object)
{
    pb_history_unref(PB_READING_VIEW(object)->history);
    pb_canvas_free(PB_READING_VIEW(object)->canvas);
    G_OBJECT_CLASS(pb_reading_view_parent_class)->finalize(object);
}

static void pb_reading_view_class_init(PbReadingViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = pb_reading_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PB_RESOURCE("device/reading.ui"));
    gtk_widget_class_bind_template_child(widget_class, PbReadingView, title);
    gtk_widget_class_bind_template_child(widget_class, PbReadingView, value);
    gtk_widget_class_bind_template_child(widget_class, PbReadingView, verdict);
    gtk_widget_class_bind_template_child(widget_class, PbReadingView, limit);
    gtk_widget_class_bind_template_child(widget_class, PbReadingView, chart);
}

static void pb_reading_view_init(PbReadingView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->canvas = pb_canvas_new();
    gtk_drawing_area_set_draw_func(self->chart, draw, self, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self->chart, G_CONNECT_SWAPPED);
}

GtkWidget *pb_reading_new(PbHistory *history, PbChannel channel, PbReadingShape shape)
{
    PbReadingView *self = g_object_new(pb_reading_view_get_type(), NULL);
    gboolean is_card = shape == PB_READING_CARD;
    g_autofree char *lamp = g_strdup_printf(_("Lamp %d"), channel.index + 1);
    self->history = pb_history_ref(history);
    self->channel = channel;
    self->shape = shape;

    gtk_label_set_text(self->title, is_card ? pb_channel_title(&channel).text : lamp);
    gtk_widget_add_css_class(GTK_WIDGET(self), is_card ? "card" : "cell");
    gtk_widget_set_visible(GTK_WIDGET(self->limit), is_card);
    gtk_drawing_area_set_content_height(self->chart, is_card ? 90 : shape == PB_READING_CELL ? 36 : 52);
    pb_reading_update(GTK_WIDGET(self));
    return GTK_WIDGET(self);
}
