/* The time axis and cursors that the strip charts share, and the pointer and keys that move them.
 * Emits "changed". */
#pragma once

#include "draw/chart/view.h"

#include <adwaita.h>

#define PB_TYPE_SCOPE (pb_scope_get_type())
G_DECLARE_FINAL_TYPE(PbScope, pb_scope, PB, SCOPE, GObject)

PbScope *pb_scope_new(void);
const PbChartView *pb_scope_view(PbScope *self);
/* "pause" and "cursors", which toggle; "zoom-in", "zoom-out" and "show-all". */
GActionGroup *pb_scope_actions(PbScope *self);

/* Starts afresh: following the newest readings, or at rest on the whole of a recording. */
void pb_scope_reset(PbScope *self, double end_s, gboolean live);
void pb_scope_set_end(PbScope *self, double end_s);
/* Pauses with cursor A on that moment. */
void pb_scope_show_moment(PbScope *self, double time_s);
gboolean pb_scope_has_cursors(PbScope *self);
/* "A 1.2 s   B 3.4 s   Δ 2.2 s". */
char *pb_scope_describe_cursors(PbScope *self);

/* Lets a chart steer the scope. `area` is its plot as last drawn; it and the scope must outlast the chart. */
void pb_scope_attach(PbScope *self, GtkWidget *chart, const PbRect *area);
