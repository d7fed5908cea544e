/* Runs the firmware in a slot as a child process. Launcher and firmware may be of different versions, so what
 * they tell each other here must never change. */
#pragma once

#include <glib.h>
#include <signal.h>

#include "firmware/slots.h"

/* "SLOT LAUNCHER-PID", in the firmware's environment. */
#define PB_LAUNCH_VARIABLE "PANELBENCH_LAUNCH"
#define PB_LAUNCH_CONFIRM_SIGNAL SIGUSR1
#define PB_LAUNCH_RESTART_STATUS 75

/* Returns only if the installed program is to be the controller. Otherwise exits as the firmware does. */
void pb_launch_firmware(const PbSlots *slots, char *const *argv, guint timeout_ms);
