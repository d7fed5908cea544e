/* A PDF, a page at a time, with controls for paging and zoom. */
#pragma once

#include <adwaita.h>

#define PB_TYPE_PDF_VIEW (pb_pdf_view_get_type())
G_DECLARE_FINAL_TYPE(PbPdfView, pb_pdf_view, PB, PDF_VIEW, AdwBin)

GtkWidget *pb_pdf_view_new(GBytes *pdf);
/* Turns to `page`, unless that is 0, and scrolls to `box` and highlights it, unless that is empty. */
void pb_pdf_view_show(PbPdfView *self, int page, const graphene_rect_t *box);
