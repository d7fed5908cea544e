#include "cli/device/session.h"

#include <glib-unix.h>
#include <signal.h>

#include "virtual/discovery.h"

char *pb_cli_device_spec;

static gboolean on_signal(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_REMOVE;
}

/* The main thread is blocked in the device's calls. */
static gpointer listen_for_signals(gpointer data)
{
    PbSession *session = data;
    while (!g_atomic_int_get(&session->closing))
        g_main_context_iteration(session->signals, TRUE);
    return NULL;
}

PbSession *pb_session_open(GError **error)
{
    static const int signals[] = {SIGINT, SIGTERM};
    g_autoptr(GError) failure = NULL;
    PbDevice *device = pb_device_open(pb_cli_device_spec, NULL, &failure);
    if (device == NULL) {
        if (g_error_matches(failure, PB_DEVICE_ERROR, PB_DEVICE_ERROR_NOT_FOUND))
            pb_device_fail(error, PB_DEVICE_ERROR_NOT_FOUND,
                           _("%s Name a board with --device, or simulate one with --device virtual."),
                           failure->message);
        else
            g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }

    PbSession *session = g_new(PbSession, 1);
    *session = (PbSession){device, g_cancellable_new(), g_main_context_new()};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
        g_autoptr(GSource) source = g_unix_signal_source_new(signals[i]);
        g_source_set_callback(source, on_signal, session->cancellable, NULL);
        g_source_attach(source, session->signals);
    }
    session->listener = g_thread_new("signals", listen_for_signals, session);
    return session;
}

void pb_session_close(PbSession *session)
{
    pb_device_close(session->device);
    g_atomic_int_set(&session->closing, TRUE);
    g_main_context_wakeup(session->signals);
    g_thread_join(session->listener);
    g_main_context_unref(session->signals);
    g_object_unref(session->cancellable);
    g_free(session);
}

PbExit pb_session_fail(const GError *error)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return pb_cli_complain(PB_EXIT_INTERRUPTED, _("Interrupted."));
    if (error->domain != PB_DEVICE_ERROR)
        return pb_cli_fail(error);
    return pb_cli_complain(error->code == PB_DEVICE_ERROR_TRIPPED ? PB_EXIT_LIMIT : PB_EXIT_DEVICE, "%s",
                           error->message);
}

char *pb_session_title(const PbDeviceInfo *info)
{
    g_autofree char *title =
        info->simulated ? g_strdup_printf(_("%s (simulated)"), info->name) : g_strdup(info->name);
    GString *out = g_string_new(NULL);
    pb_cli_append_cell(out, title, 0);
    return g_string_free(out, FALSE);
}

JsonObject *pb_session_report(const PbDeviceInfo *info)
{
    JsonObject *report = json_object_new();
    json_object_set_string_member(report, "device", info->spec);
    json_object_set_boolean_member(report, "simulated", info->simulated);
    return report;
}

void pb_session_report_status(JsonObject *report, const PbDeviceStatus *status)
{
    json_object_set_string_member(report, "stage", pb_stage_name(status->stage));
    json_object_set_boolean_member(report, "configured", status->configured);
    json_object_set_boolean_member(report, "stored", status->stored);
    if (status->trip != PB_TRIP_NONE)
        json_object_set_string_member(report, "trip", pb_trip_name(status->trip));
}
