#include "formats/devicetree/syntax.h"

#include <glib/gi18n.h>

char *pb_dt_read_reference(const char **at)
{
    gboolean braced = **at == '{';
    const char *start = *at + braced;
    gsize length = braced ? strcspn(start, "} \t\n") : pb_dt_word_length(start);
    *at = start + length + (braced && start[length] == '}');
    return g_strndup(start, MIN(length, 1024));
}

static void append(PbDtProperty *property, guint64 value, guint64 bits)
{
    guint64 big_endian = GUINT64_TO_BE(value);
    g_byte_array_append(property->bytes, (const guint8 *)&big_endian + 8 - bits / 8, (guint)bits / 8);
}

static void skip_labels(const char **at)
{
    for (;;) {
        pb_dt_skip_space(at);
        gsize length = g_ascii_isdigit(**at) ? 0 : pb_dt_word_length(*at);
        if (length == 0 || (*at)[length] != ':')
            return;
        *at += length + 1;
    }
}

static gboolean read_reference(const char **at, PbDtProperty *property)
{
    if (!pb_dt_accept(at, "&"))
        return FALSE;
    g_autofree char *reference = pb_dt_read_reference(at);
    if (!property->reference)
        property->reference = g_steal_pointer(&reference);
    return TRUE;
}

static void read_cells(const char **at, PbDtProperty *property, guint64 bits)
{
    guint64 mask = G_MAXUINT64 >> (64 - bits);
    for (skip_labels(at); !pb_dt_accept(at, ">"); skip_labels(at)) {
        guint64 value = mask;
        if (!read_reference(at, property) && !pb_dt_read_integer(at, &value, &property->problem))
            return;
        if (value > mask && (value | mask) != G_MAXUINT64) {
            property->problem = g_strdup_printf(_("The number does not fit in %u bits."), (guint)bits);
            return;
        }
        append(property, value, bits);
    }
}

static void read_sized_cells(const char **at, PbDtProperty *property)
{
    guint64 bits;
    if (!pb_dt_read_integer(at, &bits, &property->problem))
        return;
    if ((bits == 8 || bits == 16 || bits == 32 || bits == 64) && pb_dt_accept(at, "<"))
        read_cells(at, property, bits);
    else
        property->problem = g_strdup(_("/bits/ takes 8, 16, 32 or 64, and then cells."));
}

static void read_string(const char **at, PbDtProperty *property)
{
    while (**at && **at != '"' && **at != '\n') {
        guint8 c = (guint8) * (*at)++;
        append(property, c == '\\' ? pb_dt_read_escape(at) : c, 8);
    }
    append(property, 0, 8);
    if (**at == '"')
        (*at)++;
    else
        property->problem = g_strdup(_("The string has no closing quotation mark."));
}

static void read_bytes(const char **at, PbDtProperty *property)
{
    for (pb_dt_skip_space(at); g_ascii_isxdigit((*at)[0]) && g_ascii_isxdigit((*at)[1]);
         pb_dt_skip_space(at)) {
        int byte = g_ascii_xdigit_value((*at)[0]) * 16 + g_ascii_xdigit_value((*at)[1]);
        append(property, (guint64)byte, 8);
        *at += 2;
    }
    if (!pb_dt_accept(at, "]"))
        property->problem = g_strdup(_("Square brackets hold only pairs of hexadecimal digits."));
}

static void read_part(const char **at, PbDtProperty *property)
{
    guint64 value;
    skip_labels(at);
    if (pb_dt_accept(at, "<"))
        read_cells(at, property, 32);
    else if (pb_dt_accept(at, "/bits/"))
        read_sized_cells(at, property);
    else if (pb_dt_accept(at, "\""))
        read_string(at, property);
    else if (pb_dt_accept(at, "["))
        read_bytes(at, property);
    else if (!read_reference(at, property) && pb_dt_read_integer(at, &value, &property->problem))
        property->problem = g_strdup(_("A number belongs between < and >."));
}

/* Stops at the semicolon, or at a brace if that is missing. */
static void skip_rest(const char **at)
{
    while (!strchr(";{}", **at)) {
        if (pb_dt_accept(at, "&"))
            g_free(pb_dt_read_reference(at));
        else if (!strchr(";{}", **at))
            *at += **at == '"' ? pb_dt_string_length(*at) : 1;
    }
}

PbDtProperty *pb_dt_read_value(const char **at)
{
    PbDtProperty *property = pb_dt_property_new();
    do
        read_part(at, property);
    while (!property->problem && (pb_dt_accept(at, ",") || **at == '<'));
    if (property->problem)
        skip_rest(at);
    return property;
}
