/* Text as it comes from converters, spreadsheets and the clipboard. */
#include "datasheet/sheet.h"

enum {
    MAX_LINE_BYTES = 4000
};

/* Converters leave Markdown, HTML and TeX behind. */
static char *without_markup(const char *line)
{
    static const char *const replacements[][2] = {
        {"\\leq", "≤"}, {"\\le ", "≤"},  {"\\geq", "≥"}, {"\\times", "x"}, {"\\quad", " "},
        {"\\text", ""}, {"\\circ", "°"}, {"<sub>", ""},  {"</sub>", ""},   {"<sup>", ""},
        {"</sup>", ""}, {"<br>", " "},   {"**", ""},     {"\\\\", ""},     {"$", ""},
        {"_{", ""},     {"{", ""},       {"}", ""},      {"^", ""},        {"\u00a0", " "}};
    GString *text = g_string_new_len(line, (gssize)strnlen(line, MAX_LINE_BYTES));

    for (gsize i = 0; strpbrk(text->str, "\\<*${}^\xc2") != NULL && i < G_N_ELEMENTS(replacements); i++)
        g_string_replace(text, replacements[i][0], replacements[i][1], 0);
    if (text->str[0] == '#')
        g_string_erase(text, 0, (gssize)strspn(text->str, "# "));
    return g_string_free(text, FALSE);
}

static char cell_separator(const char *line)
{
    if (strchr(line, '\t') != NULL)
        return '\t';
    if (strchr(line, '|') != strrchr(line, '|') && line[strspn(line, " ")] == '|')
        return '|';
    return pb_matches("^([^;]{0,60};){3,}", line) ? ';' : '\0';
}

/* Commas also mark decimals and thousands, so they divide cells only from a header that they divide. */
static gboolean has_comma_cells(const char *line, gboolean has_above)
{
    return strchr(line, ',') != NULL && strchr(line, '\t') == NULL &&
           (has_above ||
            pb_matches(",\"?min[^,]{0,10},\"?(typ|max)|^\"?pin[^,]{0,10},\"?(symbol|name|signal)", line));
}

static void commas_to_tabs(char *line)
{
    gboolean is_quoted = FALSE;

    for (char *at = line; *at != '\0'; at++) {
        is_quoted ^= *at == '"';
        if (*at == '"')
            *at = ' ';
        else if (*at == ',' && !is_quoted)
            *at = '\t';
    }
}

static void add_line(PbSheet *sheet, const char *raw, int number, GArray *words)
{
    g_autofree char *line = without_markup(raw);
    char separator = cell_separator(line);
    const char *at = line + (separator == '|' ? strcspn(line, "|") + 1 : 0);

    while (*at != '\0') {
        at += separator ? 0 : strspn(at, " ");

        gsize length = strcspn(at, (char[]){separator ? separator : ' ', '\0'});
        double column = (double)g_utf8_strlen(line, at - line);
        if (length > 0 || separator)
            pb_sheet_add_word(
                sheet, words, at, length,
                (PbBox){column, number, column + (double)g_utf8_strlen(at, (gssize)length), number + 1});
        at += length + (at[length] != '\0');
    }
    pb_sheet_add_line(sheet, sheet->n_pages, words, separator != '\0');
}

PbSheet *pb_sheet_from_text(const char *text)
{
    PbSheet *sheet = pb_sheet_new();
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(PbWord));
    gboolean has_commas = FALSE;

    sheet->n_pages = 1;
    for (int number = 0; *text != '\0' && sheet->lines->len <= PB_SHEET_MAX_LINES; number++) {
        gsize length = strcspn(text, "\n\f");
        g_autofree char *raw = g_strndup(text, MIN(length, MAX_LINE_BYTES)),
                        *line = g_utf8_make_valid(raw, -1);
        has_commas = has_comma_cells(line, has_commas);
        if (has_commas)
            commas_to_tabs(line);
        if (length > 0)
            add_line(sheet, line, number, words);
        sheet->n_pages += text[length] == '\f';
        text += length + (text[length] != '\0');
    }
    pb_sheet_find_headings(sheet);
    return sheet;
}
