/* Takes up where the user left off: unsaved edits after a crash, or else the last document. */
#pragma once

#include "app/window.h"

/* Keeps a journal of the window's unsaved edits until it is closed. */
void pb_recovery_attach(PbWindow *window);
/* For a window that must go without asking: its edits come back at the next start. */
void pb_recovery_keep_edits(PbWindow *window);
/* Once, at the start. `window` takes the first document if `may_fill` and the user has not picked one
 * meanwhile; other recovered ones get new windows. */
void pb_recovery_restore(PbWindow *window, gboolean may_fill);
