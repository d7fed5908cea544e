/* Replaces the document's mode with a modeline, starting from the clipboard. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

/* Modal. `document` must be the parent's, and have a configuration. */
void pb_modeline_dialog_present(GtkWindow *parent, PbDocument *document);
