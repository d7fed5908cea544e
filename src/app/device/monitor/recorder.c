#include "app/device/monitor/recorder.h"

#include "app/feedback.h"
#include "app/file-dialog.h"
#include "app/widgets.h"
#include "app/worker.h"
#include "device/log.h"
#include "draw/chart/view.h"

#include <glib/gi18n.h>

/* About a minute of polls. Behind a disk that has hung, the recording ends and memory stays bounded. */
#define MOST_UNWRITTEN_BATCHES 3000

/* One with neither member ends the recording. */
typedef struct {
    PbTelemetry *telemetry;
    PbAlarm alarm;
} Batch;

typedef struct {
    char *path;
    GAsyncQueue *batches;
    gboolean has_rows; /* the main thread's */
} Take;

G_DECLARE_FINAL_TYPE(PbRecorder, pb_recorder, PB, RECORDER, GtkButton)

struct _PbRecorder {
    GtkButton parent_instance;
    PbSession *session;
    GtkLabel *status;
    Take *take; /* the writer's task owns it; NULL unless recording */
    double first_s;
    char *panel_id; /* of the readings so far */
};

G_DEFINE_FINAL_TYPE(PbRecorder, pb_recorder, GTK_TYPE_BUTTON)

static void free_batch(gpointer data)
{
    Batch *batch = data;
    pb_telemetry_free(batch->telemetry);
    g_free(batch->alarm.rule);
    g_free(batch->alarm.channel);
    g_free(batch->alarm.message);
    g_free(batch);
}

static void free_take(gpointer data)
{
    Take *take = data;
    g_async_queue_unref(take->batches);
    g_free(take->path);
    g_free(take);
}

static void write_batches(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Take *take = data;
    GError *error = NULL;
    PbLog *log = pb_log_open(take->path, &error);
    for (gboolean going = log != NULL; going;) {
        Batch *batch = g_async_queue_pop(take->batches);
        if (batch->alarm.rule != NULL)
            pb_log_add_alarm(log, &batch->alarm);
        else
            going = batch->telemetry != NULL && pb_log_write(log, batch->telemetry, &error);
        free_batch(batch);
    }
    g_clear_pointer(&log, pb_log_close);
    pb_task_return_outcome(task, error);
}

static void send_batch(PbRecorder *self, Batch batch)
{
    g_async_queue_push(self->take->batches, g_memdup2(&batch, sizeof batch));
}

static void update(PbRecorder *self)
{
    gboolean recording = self->take != NULL;
    AdwButtonContent *content = ADW_BUTTON_CONTENT(gtk_button_get_child(GTK_BUTTON(self)));
    adw_button_content_set_icon_name(content,
                                     recording ? "media-playback-stop-symbolic" : "media-record-symbolic");
    adw_button_content_set_label(content, recording ? _("Stop") : _("Record…"));
    pb_set_accessible_name(self, recording ? _("Stop Recording") : _("Record to CSV"));
    pb_set_css_class(self, "destructive-action", recording);
    gtk_widget_set_sensitive(GTK_WIDGET(self), recording || pb_session_can(self->session, PB_ACTION_WATCH));
    gtk_widget_set_visible(GTK_WIDGET(self->status), recording);
}

static void show_status(PbRecorder *self, double length_s)
{
    g_autofree char *path = g_filename_display_name(self->take->path);
    /* Translators: the length of the recording so far, and its file. */
    g_autofree char *text =
        g_strdup_printf(_("● Recording %s to %s"), pb_chart_format_time(floor(length_s), 1).text, path);
    pb_label_change(self->status, text);
}

static void stop(PbRecorder *self)
{
    if (self->take == NULL)
        return;
    send_batch(self, (Batch){0});
    self->take = NULL;
    update(self);
}

static void on_written(GObject *object, GAsyncResult *result, gpointer user_data)
{
    PbRecorder *self = PB_RECORDER(object);
    const Take *take = user_data;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(take->path);
    gboolean written = g_task_propagate_boolean(G_TASK(result), &error);
    if (self->take == take)
        stop(self);
    if (!gtk_widget_get_realized(GTK_WIDGET(self)))
        return;
    if (!written)
        pb_show_error(GTK_WIDGET(self), _("Could Not Record"), error->message);
    else if (take->has_rows)
        pb_show_toast(GTK_WIDGET(self), _("Recording saved as %s"), name);
    else
        pb_show_toast(GTK_WIDGET(self), "%s", _("Nothing was measured, so nothing was recorded"));
}

static PbTelemetry *copy_for_log(const PbTelemetry *telemetry)
{
    PbTelemetry *copy = g_memdup2(telemetry, sizeof *telemetry);
    copy->samples = g_array_copy(telemetry->samples);
    copy->events = g_array_copy(telemetry->events);
    copy->edges = g_array_copy(telemetry->edges);
    copy->waveforms = g_array_copy(telemetry->waveforms);
    return copy;
}

static void send_alarms(PbRecorder *self, guint n_raised)
{
    const GPtrArray *alarms = pb_alarms_list(pb_session_state(self->session)->history->alarms);
    for (guint i = alarms->len - n_raised; i < alarms->len; i++) {
        PbAlarm alarm = *(PbAlarm *)alarms->pdata[i];
        alarm.rule = g_strdup(alarm.rule);
        alarm.channel = g_strdup(alarm.channel);
        alarm.message = g_strdup(alarm.message);
        send_batch(self, (Batch){NULL, alarm});
    }
}

static void on_fetched(PbRecorder *self, const PbTelemetry *telemetry, guint n_raised)
{
    const PbSessionState *state = pb_session_state(self->session);
    const PbConfig *held = state->history != NULL ? state->history->config : state->held;
    if (self->take == NULL || held == NULL)
        return;
    if (!self->take->has_rows) {
        self->first_s = telemetry->now_s;
        g_free(self->panel_id);
        self->panel_id = g_strdup(held->panel->id);
    }
    /* A log has one set of columns. */
    if (!g_str_equal(self->panel_id, held->panel->id)) {
        stop(self);
        return;
    }
    if (g_async_queue_length(self->take->batches) > MOST_UNWRITTEN_BATCHES) {
        stop(self);
        pb_show_error(GTK_WIDGET(self), _("Could Not Record"), _("The disk is too slow to keep up."));
        return;
    }
    if (n_raised > 0)
        send_alarms(self, n_raised);
    send_batch(self, (Batch){copy_for_log(telemetry)});
    self->take->has_rows |= telemetry->samples->len > 0;
    show_status(self, telemetry->now_s - self->first_s);
}

/* Another board has another clock. */
static void on_session_changed(PbRecorder *self)
{
    if (!pb_session_can(self->session, PB_ACTION_WATCH))
        stop(self);
    update(self);
}

static void start(GtkWidget *widget, const char *path, gpointer user_data)
{
    PbRecorder *self = PB_RECORDER(widget);
    if (path == NULL || self->take != NULL)
        return;
    self->take = g_new(Take, 1);
    *self->take = (Take){g_strdup(path), g_async_queue_new_full(free_batch)};
    pb_run_in_thread(self, write_batches, self->take, free_take, on_written, self->take);
    show_status(self, 0);
    on_session_changed(self);
}

static void pb_recorder_clicked(GtkButton *button)
{
    PbRecorder *self = PB_RECORDER(button);
    if (self->take != NULL) {
        stop(self);
        return;
    }
    const PbSessionState *state = pb_session_state(self->session);
    const PbConfig *config =
        state->history != NULL ? state->history->config : pb_session_get_config(self->session);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *ending = g_date_time_format(now, "-%Y%m%d-%H%M%S.csv");
    g_autofree char *name = pb_suggest_file_name(config != NULL ? config->panel->id : "panel", ending);
    pb_choose_file_to_save(GTK_WIDGET(self), _("Record to CSV"), name, start, NULL);
}

static void pb_recorder_finalize(GObject *object)
{
    PbRecorder *self = PB_RECORDER(object);
    g_object_unref(self->session);
    g_object_unref(self->status);
    g_free(self->panel_id);
    G_OBJECT_CLASS(pb_recorder_parent_class)->finalize(object);
}

static void pb_recorder_class_init(PbRecorderClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = pb_recorder_finalize;
    GTK_BUTTON_CLASS(klass)->clicked = pb_recorder_clicked;
}

static void pb_recorder_init(PbRecorder *self)
{
    gtk_button_set_child(GTK_BUTTON(self), adw_button_content_new());
    g_signal_connect(self, "unrealize", G_CALLBACK(stop), NULL);
}

GtkWidget *pb_recorder_new(PbSession *session, GtkLabel *status)
{
    PbRecorder *self = g_object_new(pb_recorder_get_type(), NULL);
    self->session = g_object_ref(session);
    self->status = g_object_ref(status);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "fetched", G_CALLBACK(on_fetched), self, G_CONNECT_SWAPPED);
    update(self);
    return GTK_WIDGET(self);
}
