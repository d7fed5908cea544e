/* A window's link to a device: the chooser, Push, and the pages that need a device. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define PB_TYPE_BENCH (pb_bench_get_type())
G_DECLARE_FINAL_TYPE(PbBench, pb_bench, PB, BENCH, GObject)

/* The document has no configuration until a panel is picked; until then the pages and controls are hidden. */
PbBench *pb_bench_new(PbDocument *document);
/* Called once. Adds the device chooser and Push to `controls`, at the end of the header bar, the pages to
 * `pages`, and its actions and their accelerators to the window. */
void pb_bench_attach(PbBench *self, GtkApplicationWindow *window, GtkBox *controls, AdwViewStack *pages);
/* The window is closing, and stays until `callback`, so that a lit panel can be powered off in order. */
void pb_bench_close_async(PbBench *self, GAsyncReadyCallback callback, gpointer user_data);
