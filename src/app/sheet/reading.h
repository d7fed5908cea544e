/* From a datasheet, a draft or the open panel to the editor, and from there back to the window. */
#pragma once

#include "app/editor/unsaved.h"
#include "app/window.h"

/* Reads `bytes` as a datasheet, with a way to cancel, and opens the draft for review. `name` may be NULL. */
void pb_read_datasheet(PbWindow *window, GBytes *bytes, const char *name);
void pb_read_datasheet_text(PbWindow *window, const char *text);
/* Opens the editor on a copy of a panel file or draft; NULL starts from nothing. `source` is a draft's
 * datasheet, and it and `name` may be NULL. */
void pb_edit_panel(PbWindow *window, JsonObject *document, GBytes *source, const char *name);
/* Takes `work`, which a crash left. */
void pb_resume_panel_edit(PbWindow *window, PbUnsavedPanel *work);
/* For text that nobody has called a datasheet: NULL unless several figures are found in it. Blocks. */
JsonObject *pb_draft_if_datasheet(GBytes *bytes, const char *name);

/* The window's actions "read-datasheet", "paste-datasheet", "new-panel" and "edit-panel". */
void pb_window_add_panel_actions(PbWindow *window);
