/* One page of a PDF, rendered off the main thread at the size it is given. Emits "changed" when it has
 * another page, or has failed to get one. */
#pragma once

#include <gtk/gtk.h>

#define PB_TYPE_PDF_PAGE (pb_pdf_page_get_type())
G_DECLARE_FINAL_TYPE(PbPdfPage, pb_pdf_page, PB, PDF_PAGE, GtkWidget)

typedef struct {
    int number, n_pages; /* from 1; both 0 until a page is shown */
    double width_pt, height_pt;
    char *failure; /* NULL unless the page cannot be shown */
} PbPdfPageState;

PbPdfPage *pb_pdf_page_new(GBytes *pdf);
void pb_pdf_page_turn_to(PbPdfPage *self, int number);
/* Highlights `box`, in points from the top left, whenever page `number` is shown. */
void pb_pdf_page_mark(PbPdfPage *self, int number, const graphene_rect_t *box);
/* NULL unless the page that is shown has a highlight. */
const graphene_rect_t *pb_pdf_page_get_mark(PbPdfPage *self);
const PbPdfPageState *pb_pdf_page_get_state(PbPdfPage *self);
