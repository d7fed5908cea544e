#include "inspect/optics/spotread.h"

#include <glib/gi18n.h>

enum {
    TIMEOUT_S = 60
};

gboolean pb_spotread_is_installed(void)
{
    g_autofree char *path = g_find_program_in_path("spotread");

    return path != NULL;
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer place)
{
    *(GAsyncResult **)place = g_object_ref(result);
}

static gboolean end_child(gpointer child)
{
    g_subprocess_force_exit(child);
    return G_SOURCE_REMOVE;
}

/* All that it prints. Its input is closed, so a question ends it instead of waiting for ever. */
static GBytes *run_spotread(GCancellable *cancellable, GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    G_GNUC_UNUSED g_autoptr(GMainContextPusher) pusher = g_main_context_pusher_new(context);
    g_autoptr(GSubprocess) child =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE, error, "spotread",
                         "-e", "-x", "-O", NULL);
    g_autoptr(GAsyncResult) result = NULL;
    GBytes *output = NULL;

    if (child == NULL)
        return NULL;

    g_autoptr(GSource) timeout = g_timeout_source_new_seconds(TIMEOUT_S);
    g_source_set_callback(timeout, end_child, child, NULL);
    g_source_attach(timeout, context);
    g_subprocess_communicate_async(child, NULL, cancellable, keep_result, &result);
    while (result == NULL)
        g_main_context_iteration(context, TRUE);
    g_source_destroy(timeout);
    g_subprocess_force_exit(child);
    return g_subprocess_communicate_finish(child, result, &output, NULL, error) ? output : NULL;
}

gboolean pb_spotread_measure(PbSpot *spot, GCancellable *cancellable, GError **error)
{
    g_autoptr(GBytes) output = run_spotread(cancellable, error);

    if (output == NULL)
        return FALSE;

    gsize length;
    const char *data = g_bytes_get_data(output, &length);
    g_autofree char *text = g_strstrip(g_utf8_make_valid(length > 0 ? data : "", (gssize)length));
    const char *at = strstr(text, "Yxy:");
    double *figures[] = {&spot->luminance_cd_m2, &spot->x, &spot->y};
    at = at ? at + strlen("Yxy:") : NULL;
    for (gsize i = 0; at != NULL && i < G_N_ELEMENTS(figures); i++)
        at = pb_scan_number(at + strspn(at, " "), figures[i]);
    if (at != NULL)
        return TRUE;

    g_autofree char *start = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 400));
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                _("spotread gave no measurement. Check that the instrument is plugged in and calibrated. It "
                  "said: %s"),
                start);
    return FALSE;
}

gboolean pb_spot_apply(const PbSpot *spot, GArray *readings, guint index, GError **error)
{
    PbOpticalReading *reading = &g_array_index(readings, PbOpticalReading, index);

    g_return_val_if_fail(reading->probe != PB_PROBE_NONE, FALSE);
    if (reading->probe == PB_PROBE_LUMINANCE)
        return pb_reading_set(reading, spot->luminance_cd_m2, error);

    PbOpticalReading *x = reading->probe == PB_PROBE_X ? reading : reading - 1;
    return pb_reading_set(x, spot->x, error) && pb_reading_set(x + 1, spot->y, error);
}
