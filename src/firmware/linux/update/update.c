#include "firmware/linux/update/update.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdlib.h>
#include <unistd.h>

#include "build-info.h"
#include "firmware/image-model.h"
#include "firmware/linux/update/launcher.h"
#include "firmware/linux/update/slot-files.h"

struct PbUpdate {
    PbDfu dfu;
    char *folder;
    char *program;
    char **argv;
    pid_t launcher; /* 0 in the installed program */
};

/* The slot that this process was started from, if its parent is a launcher. */
static PbArea launched_from(void)
{
    for (PbArea slot = PB_AREA_SLOT_A; slot <= PB_AREA_SLOT_B; slot++) {
        g_autofree char *expected = g_strdup_printf("%d %d", slot, getppid());
        if (g_strcmp0(g_getenv(PB_LAUNCH_VARIABLE), expected) == 0)
            return slot;
    }
    return PB_AREA_FACTORY;
}

PbUpdate *pb_update_start(const char *state_folder, char *const *argv, guint timeout_ms, GError **error)
{
    char *program = g_file_read_link("/proc/self/exe", error);
    if (program == NULL)
        return NULL;
    PbUpdate *self = g_new0(PbUpdate, 1);
    self->program = program;
    self->argv = g_strdupv((char **)argv);
    self->folder = g_build_filename(state_folder, "firmware", NULL);

    PbSlots slots = pb_slot_files_open(self->folder);
    PbArea running = launched_from();
    if (running != PB_AREA_FACTORY)
        self->launcher = getppid();
    else if (g_getenv(PB_LAUNCH_VARIABLE) != NULL)
        exit(EXIT_FAILURE); /* its launcher has died, and firmware must not become one */
    else
        pb_launch_firmware(&slots, argv, timeout_ms);
    pb_dfu_init(&self->dfu, &slots, running, PB_VERSION, PB_LINUX_IMAGE_MODEL, "");
    return self;
}

void pb_update_free(PbUpdate *update)
{
    if (update == NULL)
        return;
    pb_slot_files_close(&update->dfu.slots);
    g_strfreev(update->argv);
    g_free(update->program);
    g_free(update->folder);
    g_free(update);
}

gboolean pb_update_confirm(PbUpdate *update, GError **error)
{
    if (!pb_slots_confirm(&update->dfu.slots, update->dfu.running)) {
        g_autofree char *shown = g_filename_display_name(update->folder);
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_IO,
                    _("The new firmware cannot be confirmed, as its record in %s cannot be written."), shown);
        return FALSE;
    }
    if (update->launcher != 0 && update->launcher == getppid())
        kill(update->launcher, PB_LAUNCH_CONFIRM_SIGNAL);
    return TRUE;
}

PbDfu *pb_update_dfu(PbUpdate *update)
{
    return &update->dfu;
}

void pb_update_restart(PbUpdate *update)
{
    if (update->dfu.running == PB_AREA_FACTORY) {
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        execv(update->program, update->argv);
        g_message(_("The controller cannot restart itself: %s"), g_strerror(errno));
    }
    _exit(PB_LAUNCH_RESTART_STATUS);
}
