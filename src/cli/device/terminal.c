/* Questions and progress around a write. */
#include <stdio.h>
#include <unistd.h>

#include "cli/device/session.h"

gboolean pb_cli_assume_yes;

gboolean pb_session_can_ask(void)
{
    return isatty(STDIN_FILENO) && isatty(STDERR_FILENO);
}

gboolean pb_session_ask(PbSession *session, const char *question)
{
    g_printerr("%s", question);

    /* Ctrl+C cancels the session instead of ending the read. */
    GPollFD sources[2] = {{STDIN_FILENO, G_IO_IN}};
    gboolean cancellable = g_cancellable_make_pollfd(session->cancellable, &sources[1]);
    while (sources[0].revents == 0 && !g_cancellable_is_cancelled(session->cancellable))
        g_poll(sources, cancellable ? 2 : 1, -1);
    if (cancellable)
        g_cancellable_release_fd(session->cancellable);
    char answer[16];
    if (sources[0].revents == 0 || fgets(answer, sizeof answer, stdin) == NULL) {
        g_printerr("\n");
        return FALSE;
    }
    g_strstrip(answer);
    return g_ascii_strcasecmp(answer, "y") == 0 || g_ascii_strcasecmp(answer, "yes") == 0;
}

PbExit pb_session_confirm_write(PbSession *session)
{
    if (pb_cli_assume_yes)
        return PB_EXIT_OK;
    g_autofree char *title = pb_session_title(pb_device_info(session->device));
    if (!pb_session_can_ask())
        return pb_cli_complain(
            PB_EXIT_INPUT,
            _("This would change the lasting memory of %s, and there is no terminal to ask on. "
              "Add --yes to go ahead. Nothing was written."),
            title);
    g_autofree char *question =
        g_strdup_printf(_("Save a backup, then change the lasting memory of %s? [y/N] "), title);
    return pb_session_ask(session, question)
               ? PB_EXIT_OK
               : pb_cli_complain(PB_EXIT_INTERRUPTED, _("Nothing was written."));
}

void pb_session_tell_backup(const PbSession *session, JsonObject *report)
{
    g_autofree char *path = pb_device_last_backup(session->device);
    if (path == NULL)
        return;
    g_autofree char *name = g_filename_display_name(path);
    pb_cli_complain(PB_EXIT_OK, _("Saved a backup as %s"), name);
    json_object_set_string_member(report, "backup", name);
}

PbExit pb_session_fail_write(const GError *error)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return pb_cli_complain(PB_EXIT_INTERRUPTED, "%s", error->message);
    return pb_session_fail(error);
}

void pb_cli_meter_show(PbCliMeter *meter, const char *title, double fraction)
{
    gboolean on_terminal = isatty(STDERR_FILENO);
    int percent = (int)(fraction * 100);
    if (g_strcmp0(title, meter->title) == 0 && (!on_terminal || percent == meter->percent))
        return;
    g_printerr(on_terminal ? "\r\033[K%3d %%  %s" : "%3d %%  %s\n", percent, title);
    *meter = (PbCliMeter){title, percent};
}

void pb_cli_meter_end(const PbCliMeter *meter)
{
    if (meter->title != NULL && isatty(STDERR_FILENO))
        g_printerr("\n");
}
