/* The editor's form: every figure, in groups, each with its problems beside it. */
#pragma once

#include "app/editor/figure.h"

#define PB_TYPE_FORM (pb_form_get_type())
G_DECLARE_FINAL_TYPE(PbForm, pb_form, PB, FORM, GtkBox)

/* Once. `edit` must last as long as the form is shown. */
void pb_form_fill(PbForm *self, PbPanelEdit *edit);
/* Returns what keeps the panel from being saved, or NULL. */
char *pb_form_refresh(PbForm *self, guint *n_contradictions);
/* The next guessed, needed or wrong figure after `current`, which may be NULL. Wraps round; NULL if none. */
PbFigure *pb_form_next_to_review(PbForm *self, PbFigure *current);
