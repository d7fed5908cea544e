/* Small pieces that the views of an inspection share. */
#pragma once

#include "app/inspect/work.h"

#include <adwaita.h>

/* Ties a view to the work, which it keeps alive: `update(data)` runs now and at each "changed". `data` is
 * freed with the view by `free_data`. */
void pb_inspect_bind(GtkWidget *view, PbInspectWork *work, GCallback update, gpointer data,
                     GDestroyNotify free_data);
/* Another signal of the work, for a view that is bound. */
void pb_inspect_listen(GtkWidget *view, PbInspectWork *work, const char *signal, GCallback callback,
                       gpointer data);

/* Appends a button with a mnemonic, which calls `clicked(data)`. */
GtkWidget *pb_inspect_add_button(GtkWidget *box, const char *label, GCallback clicked, gpointer data);
/* Appends `child`, and returns it. */
GtkWidget *pb_inspect_add(GtkWidget *box, GtkWidget *child);

/* Gives an image a shape and a colour. The words are for a label beside it. */
void pb_image_set_outcome(GtkWidget *image, PbOutcome outcome);
void pb_image_set_step(GtkWidget *image, const PbStep *step);
/* pb_step_status(), and whether it was simulated. */
char *pb_step_dup_status(const PbStep *step);

/* A card of figures beside their limits. Showing the same rows again costs little. */
GtkWidget *pb_result_table_new(void);
/* Takes PbResultRows, and hides the card if there are none. */
void pb_result_table_show(GtkWidget *table, const GPtrArray *rows);
