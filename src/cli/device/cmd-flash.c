#include <stdio.h>
#include <unistd.h>

#include "cli/device/session.h"
#include "device/dfu/flash.h"

static gboolean assume_yes;

typedef struct {
    gboolean on_terminal;
    gboolean shown;
    PbFlashStep step;
    int percent;
} Meter;

/* A terminal gets one line that is redrawn, and a log gets a line for each step. */
static void show_progress(PbFlashStep step, double fraction, gpointer data)
{
    Meter *meter = data;
    int percent = (int)(fraction * 100);
    if (meter->shown && step == meter->step && (!meter->on_terminal || percent == meter->percent))
        return;
    g_printerr(meter->on_terminal ? "\r\033[K%3d %%  %s" : "%3d %%  %s\n", percent,
               pb_flash_step_title(step));
    *meter = (Meter){meter->on_terminal, TRUE, step, percent};
}

static gboolean user_agrees(PbSession *session, const PbImage *image, const PbUpdateReport *before)
{
    if (assume_yes || !isatty(STDIN_FILENO) || !isatty(STDERR_FILENO))
        return TRUE;
    g_autofree char *title = pb_session_title(pb_device_info(session->device));
    g_printerr(_("Replace firmware %s on %s with %s? [y/N] "), before->running_version, title,
               image->header.version);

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

static PbExit report(const PbInvocation *invocation, const PbDeviceInfo *info, const PbImage *image,
                     const PbUpdateReport *before)
{
    if (invocation->json) {
        g_autoptr(JsonObject) object = pb_session_report(info);
        json_object_set_string_member(object, "model", image->header.model);
        json_object_set_string_member(object, "previous_version", before->running_version);
        json_object_set_string_member(object, "version", image->header.version);
        json_object_set_int_member(object, "bytes", (gint64)g_bytes_get_size(image->bytes));
        return pb_cli_write_json(invocation, object);
    }
    g_autofree char *title = pb_session_title(info);
    g_autofree char *text = g_strdup_printf(g_str_has_prefix(info->spec, "virtual")
                                                ? _("%s: updated from firmware %s to %s. This board checks "
                                                    "and keeps an image, but does not execute it.\n")
                                                : _("%s: updated from firmware %s to %s.\n"),
                                            title, before->running_version, image->header.version);
    return pb_cli_write_text(invocation, text);
}

static PbExit run(const PbInvocation *invocation)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PbImage) image = pb_image_load(invocation->arguments[0], &error);
    if (image == NULL)
        return pb_cli_fail(error);

    PbUpdateReport before;
    g_autoptr(PbSession) session = pb_session_open(&error);
    if (session == NULL ||
        !pb_device_check_image(session->device, image, &before, session->cancellable, &error))
        return pb_session_fail(error);
    if (!user_agrees(session, image, &before))
        return pb_cli_complain(PB_EXIT_INTERRUPTED, _("Nothing was flashed."));

    Meter meter = {isatty(STDERR_FILENO)};
    gboolean flashed =
        pb_device_flash(session->device, image, show_progress, &meter, session->cancellable, &error);
    if (meter.on_terminal)
        g_printerr("\n");
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return pb_cli_complain(PB_EXIT_INTERRUPTED, "%s", error->message);
    return flashed ? report(invocation, pb_device_info(session->device), image, &before)
                   : pb_session_fail(error);
}

static const GOptionEntry options[] = {
    PB_CLI_DEVICE_OPTION,
    {"yes", 'y', 0, G_OPTION_ARG_NONE, &assume_yes, N_("Do not ask first"), NULL},
    {NULL},
};

const PbCommand pb_command_flash = {
    .name = "flash",
    .synopsis = "FILE",
    .summary = N_("Update a board’s firmware"),
    .details =
        N_("Checks the image, writes it to the board’s spare slot, reads it back, and restarts the board.\n"
           "If that is interrupted or the new firmware does not start, the old one keeps running.\n"
           "The panel must be off. To try it, use virtual-demo.dfu, which is in src/virtual/ of the\n"
           "build folder and is installed in share/panelbench/firmware/.\n\n"
           "Example: panelctl flash _build/src/virtual/virtual-demo.dfu --device virtual"),
    .flags = PB_CLI_JSON | PB_CLI_OUTPUT,
    .min_arguments = 1,
    .max_arguments = 1,
    .options = options,
    .run = run,
};
