/* From a datasheet to a draft in the editor. */
#pragma once

#include "app/window.h"

/* Reads `bytes` as a datasheet, with a way to cancel, and opens the draft for review. `name` may be NULL. */
void pb_read_datasheet(PbWindow *window, GBytes *bytes, const char *name);
void pb_read_datasheet_text(PbWindow *window, const char *text);
/* For text that nobody has called a datasheet: NULL unless several figures are found in it. Blocks. */
JsonObject *pb_draft_if_datasheet(GBytes *bytes, const char *name);

/* The window's actions "read-datasheet" and "paste-datasheet". */
void pb_window_add_datasheet_actions(PbWindow *window);
