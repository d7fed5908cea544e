/* A datasheet's text, with one line marked. */
#pragma once

#include <adwaita.h>

#define PB_TYPE_TEXT_VIEW (pb_text_view_get_type())
G_DECLARE_FINAL_TYPE(PbTextView, pb_text_view, PB, TEXT_VIEW, AdwBin)

GtkWidget *pb_text_view_new(GBytes *source);
/* Marks the line that `quote` was taken from; NULL marks none. Form feeds part the pages, and 0 is any page.
 */
void pb_text_view_show(PbTextView *self, int page, const char *quote);
