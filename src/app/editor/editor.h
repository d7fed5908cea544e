/* The panel editor: makes a panel from nothing, changes one, or reviews a draft beside its datasheet. */
#pragma once

#include <adwaita.h>

#include "core/panel.h"

/* Called once the panel is in the user's library and the editor has closed. May be NULL. */
typedef void (*PbPanelSaved)(GtkWindow *parent, PbPanel *panel);

/* All are modal, and work on a copy of what they are given. */
void pb_editor_present_new(GtkWindow *parent, PbPanelSaved saved);
/* A shipped panel or the user's own. One that is a saved draft opens for review, without its sheet. */
void pb_editor_present_panel(GtkWindow *parent, const PbPanel *panel, PbPanelSaved saved);
/* `draft` is from pb_datasheet_read(). `source` and `source_name` may be NULL. */
void pb_editor_present_draft(GtkWindow *parent, JsonObject *draft, GBytes *source, const char *source_name,
                             PbPanelSaved saved);
