/* Runs the controller's logic on a thread of its own, and lends it to other threads one at a time. */
#pragma once

#include <glib.h>

#include "firmware/controller.h"

typedef struct PbRunner PbRunner;

PbRunner *pb_runner_new(const PbHal *hal, const PbWireCapabilities *capabilities);
/* Powers down through the sequence and frees the runner. FALSE if an output would not go off. */
gboolean pb_runner_finish(PbRunner *runner);

/* Do no USB I/O between these: the protection waits meanwhile. */
PbController *pb_runner_lock(PbRunner *runner);
void pb_runner_unlock(PbRunner *runner);
/* With the lock: lets go of it until the controller may have changed. FALSE at `until_us`, which is on the
 * monotonic clock. */
gboolean pb_runner_wait(PbRunner *runner, gint64 until_us);
