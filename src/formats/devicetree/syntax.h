/* The stages that turn device-tree source into a tree. */
#pragma once

#include "formats/devicetree/tree.h"

typedef struct {
    gsize offset;          /* from here on in the preprocessed text */
    const char *condition; /* "#ifdef WIDE"; NULL where all conditions are decided */
} PbDtRegion;

/* Strips mail quoting, and keeps the new side of a patch. */
char *pb_dt_unquote(const char *text);
/* Drops comments and directives, and expands object-like macros. Appends PbDtRegions. */
char *pb_dt_preprocess(PbDtTree *tree, const char *text, GArray *regions);

/* Each of the rest moves `*at` past what it has read. */

/* A number, a character or a C expression in parentheses, in dtc's unsigned 64-bit arithmetic. On failure
 * `*problem` becomes a sentence. */
gboolean pb_dt_read_integer(const char **at, guint64 *value, char **problem);
/* The character after a backslash. */
guint8 pb_dt_read_escape(const char **at);
/* The label or path after an ampersand. */
char *pb_dt_read_reference(const char **at);
/* What follows an equals sign. A value that cannot be read has its `problem` set. */
PbDtProperty *pb_dt_read_value(const char **at);

static inline void pb_dt_skip_space(const char **at)
{
    while (g_ascii_isspace(**at))
        (*at)++;
}

/* Skips space, then `token` if it is next. */
static inline gboolean pb_dt_accept(const char **at, const char *token)
{
    pb_dt_skip_space(at);
    if (strncmp(*at, token, strlen(token)) != 0)
        return FALSE;
    *at += strlen(token);
    return TRUE;
}

/* Of a C identifier or number. */
static inline gsize pb_dt_word_length(const char *at)
{
    gsize length = 0;
    while (g_ascii_isalnum(at[length]) || at[length] == '_')
        length++;
    return length;
}

/* Of the string that opens at `at`. One left open ends with its line. */
static inline gsize pb_dt_string_length(const char *at)
{
    gsize length = 1;
    while (at[length] && at[length] != '"' && at[length] != '\n')
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    return length + (at[length] == '"');
}
