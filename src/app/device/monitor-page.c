#include "app/device/monitor-page.h"

#include "app/device/power-bar.h"
#include "app/device/reading.h"
#include "app/feedback.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

/* Slow enough to read the figures. */
#define REFRESH_MS 200

G_DECLARE_FINAL_TYPE(PbMonitorPage, pb_monitor_page, PB, MONITOR_PAGE, GtkBox)

struct _PbMonitorPage {
    GtkBox parent_instance;
    GtkStack *states;
    AdwStatusPage *empty;
    GtkWidget *bar, *power_on, *lamps_card;
    GtkBox *supply, *led, *lamps, *notes;
    GtkLabel *lamp_limit, *alarm_count;
    PbSession *session;
    PbHistory *history; /* the one on show; may be NULL */
    GPtrArray *readings;
    guint n_noted;
    guint refresh_id;
};

G_DEFINE_FINAL_TYPE(PbMonitorPage, pb_monitor_page, GTK_TYPE_BOX)

static void add_reading(PbMonitorPage *self, GtkBox *box, PbChannel channel, PbReadingShape shape)
{
    GtkWidget *reading = pb_reading_new(self->history, channel, shape);
    g_ptr_array_add(self->readings, reading);
    gtk_box_append(box, reading);
}

static void add_lamps(PbMonitorPage *self, int count)
{
    int columns = count > 6 ? 4 : MIN(count, 2);
    for (int first = 0; first < count; first += columns) {
        GtkBox *row = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 20, NULL);
        gtk_box_append(self->lamps, GTK_WIDGET(row));
        for (int lamp = first; lamp < first + columns; lamp++) {
            if (lamp < count)
                add_reading(self, row, pb_channel(PB_QUANTITY_LAMP_CURRENT, lamp),
                            first + columns >= count ? PB_READING_LAST_CELL : PB_READING_CELL);
            else
                gtk_box_append(row, adw_bin_new());
        }
    }
    PbChannel any = pb_channel(PB_QUANTITY_LAMP_CURRENT, 0);
    g_autofree char *limit = pb_reading_describe_limit(self->history, &any);
    gtk_label_set_text(self->lamp_limit, limit);
}

static void show_history(PbMonitorPage *self, PbHistory *history)
{
    g_ptr_array_set_size(self->readings, 0);
    pb_box_clear(self->supply);
    pb_box_clear(self->led);
    pb_box_clear(self->lamps);
    g_clear_pointer(&self->history, pb_history_unref);
    gtk_stack_set_visible_child_name(self->states, history != NULL ? "live" : "empty");
    pb_power_bar_hide_power_on(self->bar, history == NULL);
    if (history == NULL)
        return;

    const PbPanel *panel = history->config->panel;
    int lamps = panel->backlight.type == PB_BACKLIGHT_CCFL ? (int)pb_or(panel->backlight.lamp_count, 0) : 0;
    self->history = pb_history_ref(history);
    self->n_noted = G_MAXUINT;
    add_reading(self, self->supply, pb_channel(PB_QUANTITY_VCC, 0), PB_READING_CARD);
    add_reading(self, self->supply, pb_channel(PB_QUANTITY_ICC, 0), PB_READING_CARD);
    if (panel->backlight.type == PB_BACKLIGHT_LED)
        add_reading(self, self->led, pb_channel(PB_QUANTITY_LED_CURRENT, 0), PB_READING_CARD);
    add_lamps(self, lamps);
    gtk_widget_set_visible(GTK_WIDGET(self->led), panel->backlight.type == PB_BACKLIGHT_LED);
    gtk_widget_set_visible(self->lamps_card, lamps > 0);
}

static GtkWidget *note_row_new(const PbHistoryNote *note)
{
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    GtkWidget *title =
        pb_text_label_new(note->is_alarm ? _("Alarm") : note->text, note->is_alarm ? "heading error" : NULL);
    GtkWidget *time =
        pb_text_label_new(PB_QUANTITY(round(note->time_s * 1000) / 1000, "s"), "numeric dim-label");
    gtk_label_set_wrap(GTK_LABEL(time), FALSE);
    gtk_widget_set_hexpand(title, TRUE);
    gtk_label_set_width_chars(GTK_LABEL(time), -1);
    gtk_box_append(line, title);
    gtk_box_append(line, time);
    gtk_box_append(row, GTK_WIDGET(line));
    if (note->is_alarm)
        gtk_box_append(row, pb_text_label_new(note->text, NULL));
    return GTK_WIDGET(row);
}

static void list_notes(PbMonitorPage *self)
{
    const GPtrArray *notes = self->history->notes;
    guint n_alarms = pb_alarms_list(self->history->alarms)->len;
    g_autofree char *count = g_strdup_printf(ngettext("%u alarm", "%u alarms", n_alarms), n_alarms);
    gtk_label_set_text(self->alarm_count, n_alarms > 0 ? count : _("No alarms"));
    pb_set_status_class(self->alarm_count, n_alarms > 0 ? "error" : NULL);

    pb_box_clear(self->notes);
    for (guint i = 0; i < notes->len; i++)
        gtk_box_prepend(self->notes, note_row_new(notes->pdata[i]));
    self->n_noted = self->history->n_noted;
}

static void update_empty_state(PbMonitorPage *self)
{
    const PbSessionState *state = pb_session_state(self->session);
    const char *title = _("Nothing to Watch Yet");
    const char *text =
        _("Power On sends the open configuration to the board and runs the power sequence. Supply "
          "and backlight readings then appear here, against the datasheet’s limits.");
    if (state->problem != NULL) {
        title = _("No Board");
        text = _("Plug the board in and reconnect, or choose another in the header bar.");
    } else if (!state->busy && !pb_session_can(self->session, PB_ACTION_WATCH)) {
        title = _("Not Measured");
        text = _("This board reports no readings.");
    }
    adw_status_page_set_title(self->empty, title);
    adw_status_page_set_description(self->empty, text);
    gtk_widget_set_visible(self->power_on, pb_session_can(self->session, PB_ACTION_POWER) &&
                                               state->status.trip == PB_TRIP_NONE);
}

static void refresh(PbMonitorPage *self)
{
    PbHistory *history =
        pb_session_can(self->session, PB_ACTION_WATCH) ? pb_session_state(self->session)->history : NULL;
    g_clear_handle_id(&self->refresh_id, g_source_remove);
    if (history != self->history)
        show_history(self, history);
    if (history == NULL) {
        update_empty_state(self);
        return;
    }
    for (guint i = 0; i < self->readings->len; i++)
        pb_reading_update(self->readings->pdata[i]);
    if (self->n_noted != history->n_noted)
        list_notes(self);
}

static void on_refresh_due(gpointer user_data)
{
    PB_MONITOR_PAGE(user_data)->refresh_id = 0;
    refresh(user_data);
}

static void refresh_soon(PbMonitorPage *self)
{
    if (self->refresh_id == 0 && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->refresh_id = g_timeout_add_once(REFRESH_MS, on_refresh_due, self);
}

static void pb_monitor_page_dispose(GObject *object)
{
    PbMonitorPage *self = PB_MONITOR_PAGE(object);
    g_clear_handle_id(&self->refresh_id, g_source_remove);
    g_clear_pointer(&self->readings, g_ptr_array_unref);
    g_clear_pointer(&self->history, pb_history_unref);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(pb_monitor_page_parent_class)->dispose(object);
}

static void pb_monitor_page_class_init(PbMonitorPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = pb_monitor_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PB_RESOURCE("device/monitor-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, states);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, empty);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, power_on);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, supply);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, led);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, lamps_card);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, lamps);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, lamp_limit);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, alarm_count);
    gtk_widget_class_bind_template_child(widget_class, PbMonitorPage, notes);
}

static void pb_monitor_page_init(PbMonitorPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    pb_set_accessible_name(self, _("Readings and Events"));
    self->readings = g_ptr_array_new();
}

GtkWidget *pb_monitor_page_new(PbSession *session)
{
    PbMonitorPage *self = g_object_new(pb_monitor_page_get_type(), NULL);
    self->session = g_object_ref(session);
    self->bar = pb_power_bar_new(session);
    gtk_box_prepend(GTK_BOX(self), self->bar);
    show_history(self, NULL);
    g_signal_connect(self, "map", G_CALLBACK(refresh), NULL);
    g_signal_connect_object(session, "changed", G_CALLBACK(refresh_soon), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "measured", G_CALLBACK(refresh_soon), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
