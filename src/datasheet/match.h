/* Regular expressions, for finding figures in a sheet's wording. */
#pragma once

#include <glib.h>

/* Patterns are string literals, compiled once, and ignore case. */
gboolean pb_matches(const char *pattern, const char *text);
/* NULL if it does not match. */
GMatchInfo *pb_match(const char *pattern, const char *text);
/* A captured group as a number, with a point or comma; absent if it captured nothing. */
double pb_match_number(const GMatchInfo *match, int group);
