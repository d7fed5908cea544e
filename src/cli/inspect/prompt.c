/* Questions on a terminal, asked while the board is watched. */
#include "cli/inspect/job.h"

#include <poll.h>
#include <unistd.h>

#define TICK_MS 100

/* Feeds the board's watchdog, and fails if the panel has gone dark. */
static gboolean watch_board(const PbJob *job, GError **error)
{
    if (job->session == NULL)
        return TRUE;
    if (g_cancellable_set_error_if_cancelled(job->session->cancellable, error))
        return FALSE;
    if (!job->lit_by_board || !pb_device_can(job->session->device, PB_ACTION_WATCH))
        return TRUE;
    g_autoptr(PbTelemetry) telemetry = pb_device_poll(job->session->device, NULL, error);
    for (guint i = 0; telemetry != NULL && i < telemetry->events->len; i++) {
        const PbEvent *event = &g_array_index(telemetry->events, PbEvent, i);
        if (event->kind == PB_EVENT_TRIP)
            return pb_device_fail(error, PB_DEVICE_ERROR_TRIPPED, "%s", pb_trip_describe(event->trip));
    }
    return telemetry != NULL;
}

gboolean pb_job_tick(const PbJob *job, char **line, GError **error)
{
    struct pollfd input = {line != NULL ? STDIN_FILENO : -1, POLLIN};
    char buffer[4096]; /* a terminal hands over one line at a time, and no longer than this */
    if (!watch_board(job, error))
        return FALSE;
    if (poll(&input, 1, TICK_MS) <= 0 || line == NULL)
        return TRUE;
    gssize length = read(STDIN_FILENO, buffer, sizeof buffer);
    if (length <= 0) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("Interrupted."));
        return FALSE;
    }
    *line = g_strstrip(g_utf8_make_valid(buffer, length));
    return TRUE;
}

char *pb_job_ask(const PbJob *job, const char *question, GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    char *line = NULL;
    pb_cli_append_cell(out, question, 0);
    g_printerr("%s ", out->str);
    while (line == NULL)
        if (!pb_job_tick(job, &line, error))
            return NULL;
    return line;
}

gboolean pb_job_ask_label(PbJob *job, PbStep *step, GError **error)
{
    for (;;) {
        g_autoptr(GError) refusal = NULL;
        g_autofree char *text = pb_job_ask(job, _("Label (Enter skips):"), error);
        if (text == NULL)
            return FALSE;
        if (*text == '\0')
            pb_step_skip(step, N_("No label was given."));
        if (*text == '\0' || pb_inspection_set_label(job->inspection, text, &refusal))
            return TRUE;
        pb_cli_fail(refusal);
    }
}

gboolean pb_job_light(PbJob *job, GError **error)
{
    if (job->lit_us != 0)
        return TRUE;
    if (job->session != NULL && pb_device_can(job->session->device, PB_ACTION_POWER)) {
        job->lit_by_board = TRUE;
        if (!pb_inspection_light(job->inspection, job->session->device, PB_POWER_WHILE_WATCHED,
                                 job->session->cancellable, error))
            return FALSE;
    } else {
        g_autofree char *answer = pb_job_ask(job, _("Light the panel, then press Enter."), error);
        if (answer == NULL)
            return FALSE;
    }
    job->lit_us = g_get_monotonic_time();
    return TRUE;
}

const PbDeviceInfo *pb_job_board(const PbJob *job)
{
    return job->lit_by_board ? pb_device_info(job->session->device) : NULL;
}

gboolean pb_job_warm_up(PbJob *job, GError **error)
{
    g_autofree char *line = NULL;
    double wanted_s = pb_inspection_warm_up_s(job->inspection), lit_s = 0;
    if (!pb_job_light(job, error))
        return FALSE;
    for (int shown = -1; lit_s < wanted_s && line == NULL;) {
        int left = (int)ceil(wanted_s - lit_s);
        if (left != shown) {
            g_printerr("\r");
            g_printerr(_("%2d:%02d left. Enter cuts it short."), left / 60, left % 60);
        }
        shown = left;
        if (!pb_job_tick(job, &line, error))
            return FALSE;
        lit_s = (double)(g_get_monotonic_time() - job->lit_us) / G_USEC_PER_SEC;
    }
    g_printerr("\n");
    pb_inspection_record_warm_up(job->inspection, lit_s, pb_job_board(job));
    return TRUE;
}
