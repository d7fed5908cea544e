/* Makes datasheets from tab-separated text, and looks into drafts. */
#pragma once

#include "datasheet/datasheet.h"
#include "support/support.h"

typedef enum {
    AS_PASTED,
    AS_MARKDOWN,
    AS_COLUMNS, /* padded with spaces */
    AS_PDF,
    N_FORMS
} Form;

/* A form feed starts a page. */
GBytes *sheet_as(Form form, const char *text);
/* Fails the test if there is no draft. */
JsonObject *draft_of(Form form, const char *text);

/* A limit as "min/typ/max" with "-" for no figure, a number or text as it is, or "absent". */
char *figure_at(JsonObject *document, const char *path);
/* The entry for a path in the draft's "evidence" or "missing", or NULL. */
JsonObject *remark_on(JsonObject *draft, const char *list, const char *path);
gboolean is_sure(JsonObject *draft, const char *path);

/* `expected` is "path=figure path=figure?", where "?" demands a guess and "!" a sure figure. */
void assert_figures(JsonObject *draft, const char *expected);
