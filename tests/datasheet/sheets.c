#include "sheets.h"

#include <cairo-pdf.h>

static cairo_status_t append_bytes(void *array, const unsigned char *data, unsigned length)
{
    g_byte_array_append(array, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Column by column, so that only their positions put the words of a row together. */
static void draw_page(cairo_t *cr, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (guint column = 0; column < 10; column++) {
        for (guint row = 0; lines[row] != NULL; row++) {
            g_auto(GStrv) cells = g_strsplit(lines[row], "\t", -1);
            cairo_text_extents_t extents;
            if (column >= g_strv_length(cells))
                continue;
            cairo_text_extents(cr, cells[column], &extents);
            cairo_move_to(cr, column == 0 ? 20 : 150 + 75.0 * column - extents.x_advance / 2,
                          30 + 13.0 * row);
            cairo_show_text(cr, cells[column]);
        }
    }
    cairo_show_page(cr);
}

static GBytes *make_pdf(const char *text)
{
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(append_bytes, bytes, 900, 842);
    cairo_t *cr = cairo_create(surface);
    g_auto(GStrv) pages = g_strsplit(text, "\f", -1);

    cairo_set_font_size(cr, 8);
    for (char **page = pages; *page != NULL; page++)
        draw_page(cr, *page);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(bytes);
}

GBytes *sheet_as(Form form, const char *text)
{
    if (form == AS_PDF)
        return make_pdf(text);

    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GString *out = g_string_new(NULL);
    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", -1);
        gboolean as_it_is = form == AS_PASTED || g_strv_length(cells) < 2;
        for (int i = 0; !as_it_is && cells[i] != NULL; i++) {
            int padding = (i == 0 ? 40 : 16) - (int)g_utf8_strlen(cells[i], -1);
            if (form == AS_MARKDOWN)
                g_string_append_printf(out, "%s %s |", i == 0 ? "|" : "", cells[i]);
            else
                g_string_append_printf(out, "%s%*s", cells[i], MAX(padding, 1), "");
        }
        g_string_append_printf(out, "%s\n", as_it_is ? *line : "");
    }
    return g_string_free_to_bytes(out);
}

JsonObject *draft_of(Form form, const char *text)
{
    g_autoptr(GBytes) bytes = sheet_as(form, text);
    g_autoptr(GError) error = NULL;
    JsonObject *draft = pb_datasheet_read(bytes, NULL, NULL, &error);

    g_test_message("form %d", form);
    g_assert_no_error(error);
    return draft;
}

char *figure_at(JsonObject *document, const char *path)
{
    static const char *const columns[] = {"min", "typ", "max"};
    JsonNode *node = pb_json_lookup(document, path);

    if (node == NULL)
        return g_strdup("absent");
    if (json_node_get_value_type(node) == G_TYPE_STRING)
        return json_node_dup_string(node);
    if (!JSON_NODE_HOLDS_OBJECT(node))
        return JSON_NODE_HOLDS_VALUE(node) ? g_strdup_printf("%.10g", json_node_get_double(node))
                                           : json_to_string(node, FALSE);

    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
        JsonNode *figure = pb_json_lookup(json_node_get_object(node), columns[i]);
        g_string_append(text, i > 0 ? "/" : "");
        if (figure != NULL)
            g_string_append_printf(text, "%.10g", json_node_get_double(figure));
        else
            g_string_append_c(text, '-');
    }
    return g_string_free(text, FALSE);
}

JsonObject *remark_on(JsonObject *draft, const char *list, const char *path)
{
    JsonArray *remarks = json_object_get_array_member(json_object_get_object_member(draft, "draft"), list);

    for (guint i = 0; i < json_array_get_length(remarks); i++)
        if (g_str_equal(json_object_get_string_member(json_array_get_object_element(remarks, i), "field"),
                        path))
            return json_array_get_object_element(remarks, i);
    return NULL;
}

gboolean is_sure(JsonObject *draft, const char *path)
{
    JsonObject *evidence = remark_on(draft, "evidence", path);

    return evidence != NULL && json_object_get_boolean_member(evidence, "sure");
}

void assert_figures(JsonObject *draft, const char *expected)
{
    g_auto(GStrv) items = g_strsplit(expected, " ", -1);

    for (char **item = items; *item != NULL; item++) {
        g_autofree char *path = g_strndup(*item, strcspn(*item, "=")), *figure = figure_at(draft, path);
        g_autofree char *found = g_strconcat(path, "=", figure,
                                             !strpbrk(*item, "?!")  ? ""
                                             : is_sure(draft, path) ? "!"
                                                                    : "?",
                                             NULL);
        g_assert_cmpstr(found, ==, *item);
    }
}
