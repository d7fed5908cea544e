#include "device/log.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <stdio.h>

struct PbLog {
    char *path;
    FILE *file;
    guint n_channels; /* 0 until the header is written */
    double origin_s;  /* the time of the first row */
    GArray *notes;    /* PbEvent: trips and gaps, each waiting for the first row at or after it */
};

static gboolean fail(const char *path, int code, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Cannot write the log %s: %s."), name,
                g_strerror(code));
    return FALSE;
}

PbLog *pb_log_open(const char *path, GError **error)
{
    /* Written in place, so that a crash loses only the last rows. */
    FILE *file = fopen(path, "we");
    if (file == NULL) {
        fail(path, errno, error);
        return NULL;
    }
    PbLog *log = g_new(PbLog, 1);
    *log = (PbLog){g_strdup(path), file, 0, PB_ABSENT, g_array_new(FALSE, FALSE, sizeof(PbEvent))};
    return log;
}

void pb_log_close(PbLog *log)
{
    if (log == NULL)
        return;
    fclose(log->file);
    g_array_unref(log->notes);
    g_free(log->path);
    g_free(log);
}

static void add_header(GString *text, const PbTelemetry *telemetry)
{
    g_string_append(text, "time_s");
    for (guint i = 0; i < telemetry->n_channels; i++)
        g_string_append_printf(text, ",%s", telemetry->channels[i].key);
    g_string_append(text, ",stage,event,simulated\n");
}

static void add_row(PbLog *log, GString *text, const PbSample *sample, gboolean simulated)
{
    log->origin_s = pb_or(log->origin_s, sample->time_s);
    g_string_append(text, PB_NUMBER(sample->time_s - log->origin_s, 6));
    for (guint i = 0; i < log->n_channels; i++) {
        g_string_append_c(text, ',');
        if (pb_given(sample->values[i]))
            g_string_append(text, PB_NUMBER(sample->values[i], 3));
    }
    g_string_append_printf(text, ",%s,", pb_stage_name(sample->stage));

    for (const char *space = ""; log->notes->len > 0; space = " ") {
        const PbEvent *note = &g_array_index(log->notes, PbEvent, 0);
        if (note->time_s > sample->time_s)
            break;
        g_string_append_printf(text, "%s%s", space,
                               note->kind == PB_EVENT_GAP ? "gap" : pb_trip_name(note->trip));
        g_array_remove_index(log->notes, 0);
    }
    g_string_append(text, simulated ? ",1\n" : ",0\n");
}

gboolean pb_log_write(PbLog *log, const PbTelemetry *telemetry, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (log->n_channels == 0) {
        log->n_channels = telemetry->n_channels;
        add_header(text, telemetry);
    }
    if (telemetry->n_channels != log->n_channels) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("The board’s channels are no longer the columns of the log. Start a new log."));
        return FALSE;
    }

    for (guint i = 0; i < telemetry->events->len; i++)
        if (g_array_index(telemetry->events, PbEvent, i).kind != PB_EVENT_STAGE)
            g_array_append_val(log->notes, g_array_index(telemetry->events, PbEvent, i));
    for (guint i = 0; i < telemetry->samples->len; i++)
        add_row(log, text, &g_array_index(telemetry->samples, PbSample, i), telemetry->simulated);

    if (fwrite(text->str, 1, text->len, log->file) != text->len || fflush(log->file) != 0)
        return fail(log->path, errno, error);
    return TRUE;
}
