/* Keeps users' text as text in C and device-tree source. */
#include "formats/export/writers.h"

char *pb_source_string(const char *text)
{
    GString *literal = g_string_new("\"");

    for (const char *c = text; *c != '\0'; c++) {
        if (*c == '"' || *c == '\\')
            g_string_append_printf(literal, "\\%c", *c);
        else if (g_ascii_isprint(*c) && *c != '?' && *c != '*') /* no trigraphs, no comment marks */
            g_string_append_c(literal, *c);
        else
            g_string_append_printf(literal, "\\%03o", (guchar)*c);
    }
    return g_string_free(g_string_append_c(literal, '"'), FALSE);
}

/* The runs of letters and digits, in lower case and joined. */
static char *join_words(const char *text, char joint)
{
    g_autofree char *ascii = g_str_to_ascii(text ? text : "", "C");
    GString *words = g_string_new(NULL);

    for (const char *c = ascii; *c != '\0'; c++) {
        if (!g_ascii_isalnum(*c))
            continue;
        if (words->len > 0 && !g_ascii_isalnum(c[-1]))
            g_string_append_c(words, joint);
        g_string_append_c(words, g_ascii_tolower(*c));
    }
    return g_string_free(words, FALSE);
}

char *pb_source_identifier(const PbPanel *panel)
{
    g_autofree char *words = join_words(panel->id, '_');

    /* The prefix keeps it clear of keywords and of a leading digit. */
    return g_strconcat("lcd_", *words ? words : "panel", NULL);
}

char *pb_source_compatible(const PbPanel *panel)
{
    g_autofree char *maker = join_words(panel->maker, '-'), *model = join_words(panel->id, '-');

    return g_strdup_printf("%s,%s", g_ascii_isalpha(*maker) ? maker : "unknown", *model ? model : "panel");
}

const char *pb_source_field_name(PbField field)
{
    return strchr(pb_field_info(field)->key, '.') + 1;
}
