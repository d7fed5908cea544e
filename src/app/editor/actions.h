/* From the window to the panel editor, and back with the saved panel. */
#pragma once

#include "app/editor/unsaved.h"
#include "app/window.h"

/* Opens the editor on a copy of a panel file or draft; NULL starts from nothing. `source` is a draft's
 * datasheet, and it and `name` may be NULL. */
void pb_edit_panel(PbWindow *window, JsonObject *document, GBytes *source, const char *name);
/* Takes `work`, which a crash left. */
void pb_resume_panel_edit(PbWindow *window, PbUnsavedPanel *work);
