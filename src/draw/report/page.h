/* Sets headings, paragraphs, tables and figures down A4 pages. Lengths are in points; text is never markup.
 */
#pragma once

#include "draw/canvas.h"

#include <pango/pango.h>

#define PB_PAGE_WIDTH 595.276
#define PB_PAGE_HEIGHT 841.89
#define PB_PAGE_MARGIN 50.0
#define PB_PAGE_MEASURE (PB_PAGE_WIDTH - 2 * PB_PAGE_MARGIN)
#define PB_PAGE_BODY_PT 9.0

typedef struct {
    const char *text; /* NULL is empty */
    double size_pt;   /* 0 is the body's size */
    gboolean bold, right;
    const PbColor *color; /* NULL is ink */
    gboolean to_end;      /* a cell that runs on, set left, over the empty cells after it */
} PbSpan;

typedef struct {
    const char *title; /* NULL in all of a table's columns for no head */
    double share;      /* of the measure */
    gboolean right;
} PbColumn;

typedef struct {
    cairo_t *cr;
    PbDrawStyle style;
    PangoContext *context;
    double y;
    int number, total;

    /* On every page. The stamp may be NULL. */
    const char *running_head, *running_foot, *stamp;

    /* Headings and a table's head wait for what follows them, so that none ends a page. */
    const char *heading, *subheading;
    PbSpan subheading_aside;
    char *continued; /* heads a new page while a subheading's matter runs on */
    const PbColumn *columns;
    guint n_columns;
    gboolean head_due;
} PbPage;

/* `total` is the number of pages that an earlier pass found. Texts given for headings must last until
 * something is set beneath them. */
PbPage *pb_page_new(cairo_surface_t *surface, int total);
/* Ends the last page. */
cairo_status_t pb_page_finish(PbPage *page);
void pb_page_free(PbPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbPage, pb_page_free)

/* Makes room for a block at page->y, on a new page if need be. The caller draws it and advances y. */
void pb_page_need(PbPage *page, double height);
/* Wrapped text at a fixed place; returns its height. */
double pb_page_put(PbPage *page, double x, double y, double width, PbSpan span);
double pb_page_text_height(PbPage *page, double width, PbSpan span);
void pb_page_rule(PbPage *page, double x, double y, double width, double weight, PbColor color);

void pb_page_heading(PbPage *page, const char *text);
void pb_page_subheading(PbPage *page, const char *text, PbSpan aside);
void pb_page_paragraph(PbPage *page, PbSpan span);
/* The head is repeated on each page. A row is split only if it is very tall. */
void pb_page_table(PbPage *page, const PbColumn *columns, guint n_columns);
void pb_page_row(PbPage *page, const PbSpan *cells);
/* With small print across the table beneath it, unless that is NULL. */
void pb_page_row_with_remark(PbPage *page, const PbSpan *cells, const char *remark);

/* Scales the context so that a drawing of this size, in its own units, fills the measure. */
void pb_page_begin_figure(PbPage *page, double width, double height);
void pb_page_end_figure(PbPage *page);
