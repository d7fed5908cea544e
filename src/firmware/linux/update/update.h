/* Firmware updates on a Linux board. Slots are files in the state folder, and the installed program is both
 * their launcher and the last resort. Use none of this unless the board file allows updates. */
#pragma once

#include <glib.h>

#include "firmware/dfu.h"

#define PB_UPDATE_START_TIMEOUT_MS 30000

typedef struct PbUpdate PbUpdate;

/* Call it early in main(), before any thread, signal handler or hardware, with main()'s arguments as they
 * were before parsing. If a slot holds firmware, the installed program runs that with the same arguments,
 * passes signals on, and exits as it does. So this returns only in the process that is to be the controller.
 * Firmware that does not confirm within `timeout_ms` is killed and rolled back. */
PbUpdate *pb_update_start(const char *state_folder, char *const *argv, guint timeout_ms, GError **error);
void pb_update_free(PbUpdate *update);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbUpdate, pb_update_free)

/* Call it once the hardware is open and the USB function is ready. */
gboolean pb_update_confirm(PbUpdate *update, GError **error);

/* For pb_dfu_control() and pb_dfu_host_gone(). Its report.running_version goes in the capabilities. */
PbDfu *pb_update_dfu(PbUpdate *update);

/* Once the PbDfu wants a restart: power down, close USB and the hardware, then call this. */
G_NORETURN void pb_update_restart(PbUpdate *update);
