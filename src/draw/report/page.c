#include "draw/report/page.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <math.h>
#include <pango/pangocairo.h>

#define TOP 66.0
#define BOTTOM (PB_PAGE_HEIGHT - 60)
#define RIGHT (PB_PAGE_WIDTH - PB_PAGE_MARGIN)
#define HEADING_PT 13.0
#define HEADING_GAP 18.0
#define SUBHEADING_PT 10.0
#define SUBHEADING_GAP 11.0
#define ASIDE_WIDTH 150.0
#define SMALL_PT 7.5
#define HEAD_HEIGHT 15.0
#define PADDING 2.6
#define GUTTER 10.0
#define TALLEST_WHOLE_ROW 160.0

PbPage *pb_page_new(cairo_surface_t *surface, int total)
{
    PbPage *page = g_new(PbPage, 1);
    cairo_font_options_t *options = cairo_font_options_create();

    *page = (PbPage){.cr = cairo_create(surface),
                     .style = pb_draw_style(FALSE, NULL),
                     .y = TOP,
                     .number = 1,
                     .total = total};
    page->style.background.alpha = 0;
    page->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(page->context, options);
    pango_context_set_round_glyph_positions(page->context, FALSE);
    cairo_font_options_destroy(options);
    return page;
}

void pb_page_free(PbPage *page)
{
    cairo_destroy(page->cr);
    g_object_unref(page->context);
    g_free(page->continued);
    g_free(page);
}

static PangoLayout *shape(PbPage *page, double width, PbSpan span)
{
    PangoLayout *layout = pango_layout_new(page->context);
    PangoFontDescription *font = pango_font_description_new();
    PangoAttrList *attributes = pango_attr_list_new();
    g_autofree char *text = g_utf8_make_valid(span.text != NULL ? span.text : "", -1);

    pango_font_description_set_family(font, page->style.font_family);
    pango_font_description_set_absolute_size(font, (span.size_pt > 0 ? span.size_pt : PB_PAGE_BODY_PT) *
                                                       PANGO_SCALE);
    pango_font_description_set_weight(font, span.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    /* Ligatures defeat a search, and an added hyphen would change a serial number. */
    pango_attr_list_insert(attributes, pango_attr_font_features_new("liga=0"));
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_alignment(layout, span.right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

/* Lines keep one pitch whichever fonts they draw on, so that a row's cells share their baselines. */
static double leading(PbSpan span)
{
    return 1.35 * (span.size_pt > 0 ? span.size_pt : PB_PAGE_BODY_PT);
}

static void show_line(PbPage *page, PangoLayoutLine *line, double x, double y, double width, PbSpan span)
{
    const PbColor *color = span.color != NULL ? span.color : &page->style.ink;
    PangoRectangle extents;

    pango_layout_line_get_extents(line, NULL, &extents);
    cairo_set_source_rgb(page->cr, color->red, color->green, color->blue);
    cairo_move_to(page->cr, span.right ? x + width - pango_units_to_double(extents.width) : x,
                  y + 0.76 * leading(span));
    pango_cairo_show_layout_line(page->cr, line);
    cairo_new_path(page->cr);
}

double pb_page_text_height(PbPage *page, double width, PbSpan span)
{
    g_autoptr(PangoLayout) layout = shape(page, width, span);

    return pango_layout_get_line_count(layout) * leading(span);
}

double pb_page_put(PbPage *page, double x, double y, double width, PbSpan span)
{
    g_autoptr(PangoLayout) layout = shape(page, width, span);
    double height = 0;

    for (GSList *line = pango_layout_get_lines_readonly(layout); line != NULL; line = line->next) {
        show_line(page, line->data, x, y + height, width, span);
        height += leading(span);
    }
    return height;
}

static void put_one_line(PbPage *page, double x, double y, double width, PbSpan span)
{
    g_autoptr(PangoLayout) layout = shape(page, width, span);

    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    show_line(page, pango_layout_get_line_readonly(layout, 0), x, y, width, span);
}

void pb_page_rule(PbPage *page, double x, double y, double width, double weight, PbColor color)
{
    cairo_set_source_rgb(page->cr, color.red, color.green, color.blue);
    cairo_set_line_width(page->cr, weight);
    cairo_move_to(page->cr, x, y);
    cairo_rel_line_to(page->cr, width, 0);
    cairo_stroke(page->cr);
}

static void end_page(PbPage *page)
{
    const PbDrawStyle *style = &page->style;
    g_autofree char *folio = g_strdup_printf(_("Page %d of %d"), page->number, page->total);
    PbSpan small = {.size_pt = SMALL_PT, .color = &style->dim};

    small.text = page->running_head;
    put_one_line(page, PB_PAGE_MARGIN, 34, PB_PAGE_MEASURE - 110, small);
    small.text = page->running_foot;
    put_one_line(page, PB_PAGE_MARGIN, BOTTOM + 20, PB_PAGE_MEASURE - 110, small);
    small.text = folio;
    small.right = TRUE;
    put_one_line(page, RIGHT - 100, BOTTOM + 20, 100, small);
    pb_page_rule(page, PB_PAGE_MARGIN, BOTTOM + 15, PB_PAGE_MEASURE, 0.5, style->grid);
    if (page->stamp != NULL) {
        PbSpan stamp = {
            .text = page->stamp, .size_pt = 10, .bold = TRUE, .right = TRUE, .color = &style->warning};
        g_autoptr(PangoLayout) layout = shape(page, 100, stamp);
        int width;

        pango_layout_get_pixel_size(layout, &width, NULL);
        put_one_line(page, RIGHT - 107, 32, 100, stamp);
        cairo_set_line_width(page->cr, 1.2);
        cairo_rectangle(page->cr, RIGHT - width - 14, 30, width + 14, 17.5);
        cairo_stroke(page->cr);
    }
    cairo_show_page(page->cr);
}

cairo_status_t pb_page_finish(PbPage *page)
{
    end_page(page);
    return cairo_status(page->cr);
}

static void turn_page(PbPage *page)
{
    end_page(page);
    page->number++;
    page->y = TOP;
    page->head_due = page->columns != NULL && page->columns[0].title != NULL;
    if (page->continued != NULL && page->subheading == NULL) {
        PbSpan span = {
            .text = page->continued, .size_pt = SUBHEADING_PT, .bold = TRUE, .color = &page->style.dim};

        put_one_line(page, PB_PAGE_MARGIN, page->y, PB_PAGE_MEASURE, span);
        page->y += leading(span) + 2;
    }
}

static double cell_width(const PbPage *page, guint column)
{
    return page->columns[column].share * PB_PAGE_MEASURE - (column + 1 < page->n_columns ? GUTTER : 0);
}

static void set_head(PbPage *page)
{
    double x = PB_PAGE_MARGIN;

    for (guint i = 0; i < page->n_columns; i++) {
        const PbColumn *column = &page->columns[i];

        put_one_line(page, x, page->y + 2, cell_width(page, i),
                     (PbSpan){_(column->title), SMALL_PT, TRUE, column->right, &page->style.dim, FALSE});
        x += column->share * PB_PAGE_MEASURE;
    }
    page->y += HEAD_HEIGHT;
    pb_page_rule(page, PB_PAGE_MARGIN, page->y, PB_PAGE_MEASURE, 0.6, page->style.dim);
}

static void add_bookmark(PbPage *page, const char *title)
{
    g_autofree char *place = g_strdup_printf("page=%d pos=[0 %d]", page->number, (int)page->y);

    cairo_pdf_surface_add_outline(cairo_get_target(page->cr), CAIRO_PDF_OUTLINE_ROOT, title, place, 0);
}

void pb_page_need(PbPage *page, double height)
{
    PbSpan heading = {.text = page->heading, .size_pt = HEADING_PT, .bold = TRUE};
    PbSpan subheading = {.text = page->subheading, .size_pt = SUBHEADING_PT, .bold = TRUE};
    double subheading_width = PB_PAGE_MEASURE - ASIDE_WIDTH;

    if (heading.text != NULL)
        height += HEADING_GAP + leading(heading) + 4;
    if (subheading.text != NULL)
        height += SUBHEADING_GAP + pb_page_text_height(page, subheading_width, subheading) + 2;
    if (page->y + height + (page->head_due ? HEAD_HEIGHT : 0) > BOTTOM && page->y > TOP)
        turn_page(page);

    if (heading.text != NULL) {
        page->y += page->y > TOP ? HEADING_GAP : 0;
        add_bookmark(page, heading.text);
        page->y += pb_page_put(page, PB_PAGE_MARGIN, page->y, PB_PAGE_MEASURE, heading) + 1;
        pb_page_rule(page, PB_PAGE_MARGIN, page->y, PB_PAGE_MEASURE, 1, page->style.ink);
        page->y += 3;
    }
    if (subheading.text != NULL) {
        PbSpan aside = page->subheading_aside;

        aside.size_pt = SUBHEADING_PT;
        aside.right = TRUE;
        page->y += heading.text != NULL ? 4 : page->y > TOP ? SUBHEADING_GAP : 0;
        put_one_line(page, RIGHT - ASIDE_WIDTH, page->y, ASIDE_WIDTH, aside);
        page->y += pb_page_put(page, PB_PAGE_MARGIN, page->y, subheading_width, subheading) + 2;
    }
    if (page->head_due)
        set_head(page);
    page->heading = page->subheading = NULL;
    page->head_due = FALSE;
}

void pb_page_heading(PbPage *page, const char *text)
{
    pb_page_table(page, NULL, 0);
    page->heading = text;
    g_clear_pointer(&page->continued, g_free);
}

void pb_page_subheading(PbPage *page, const char *text, PbSpan aside)
{
    pb_page_table(page, NULL, 0);
    page->subheading = text;
    page->subheading_aside = aside;
    g_free(page->continued);
    page->continued = g_strdup_printf(_("%s (continued)"), text);
}

void pb_page_table(PbPage *page, const PbColumn *columns, guint n_columns)
{
    page->columns = columns;
    page->n_columns = n_columns;
    page->head_due = columns != NULL && columns[0].title != NULL;
}

static double span_width(const PbPage *page, const PbSpan *cells, guint column)
{
    double width = cell_width(page, column);

    for (guint i = column + 1; cells[column].to_end && i < page->n_columns; i++) {
        if (cells[i].text != NULL && *cells[i].text != '\0')
            break;
        width += GUTTER + cell_width(page, i);
    }
    return width;
}

/* `kept` is the height of what should follow on the same page. */
static void set_cells(PbPage *page, const PbSpan *cells, double kept)
{
    g_autoptr(GPtrArray) layouts = g_ptr_array_new_with_free_func(g_object_unref);
    g_autofree GSList **lines = g_new(GSList *, page->n_columns);
    double pitch = leading(cells[0]);
    int n_lines = 1;

    for (guint i = 0; i < page->n_columns; i++) {
        PangoLayout *layout = shape(page, span_width(page, cells, i), cells[i]);

        g_ptr_array_add(layouts, layout);
        lines[i] = pango_layout_get_lines_readonly(layout);
        n_lines = MAX(n_lines, pango_layout_get_line_count(layout));
    }
    pb_page_need(page, 2 * PADDING + (n_lines * pitch + kept <= TALLEST_WHOLE_ROW ? n_lines * pitch + kept
                                                                                  : 3 * pitch));
    page->y += PADDING;
    for (int line = 0; line < n_lines; line++) {
        double x = PB_PAGE_MARGIN;

        pb_page_need(page, pitch);
        for (guint i = 0; i < page->n_columns; i++) {
            PbSpan span = cells[i];

            span.right = page->columns[i].right && !span.to_end;
            if (lines[i] != NULL) {
                show_line(page, lines[i]->data, x, page->y, cell_width(page, i), span);
                lines[i] = lines[i]->next;
            }
            x += page->columns[i].share * PB_PAGE_MEASURE;
        }
        page->y += pitch;
    }
    page->y += PADDING;
}

void pb_page_row(PbPage *page, const PbSpan *cells)
{
    pb_page_row_with_remark(page, cells, NULL);
}

void pb_page_row_with_remark(PbPage *page, const PbSpan *cells, const char *remark)
{
    if (remark != NULL) {
        PbSpan span = {.text = remark, .size_pt = 8, .color = &page->style.dim, .to_end = TRUE};
        g_autofree PbSpan *below = g_new0(PbSpan, page->n_columns);

        below[0] = span;
        set_cells(page, cells, pb_page_text_height(page, PB_PAGE_MEASURE, span));
        page->y -= 2 * PADDING;
        set_cells(page, below, 0);
    } else {
        set_cells(page, cells, 0);
    }
    pb_page_rule(page, PB_PAGE_MARGIN, page->y, PB_PAGE_MEASURE, 0.4, page->style.grid);
}

void pb_page_paragraph(PbPage *page, PbSpan span)
{
    static const PbColumn whole = {.share = 1};

    pb_page_table(page, &whole, 1);
    set_cells(page, &span, 0);
}

void pb_page_begin_figure(PbPage *page, double width, double height)
{
    double scale = PB_PAGE_MEASURE / width;

    pb_page_table(page, NULL, 0);
    pb_page_need(page, height * scale + 6);
    cairo_save(page->cr);
    cairo_translate(page->cr, PB_PAGE_MARGIN, page->y + 6);
    cairo_scale(page->cr, scale, scale);
    page->y += height * scale + 6;
}

void pb_page_end_figure(PbPage *page)
{
    cairo_restore(page->cr);
}
