/* A 5 by 7 dot font, so that text in a pattern is the same on every machine. */
#pragma once

#include <stdbool.h>

/* With the gaps after a character and below a line. */
#define PB_FONT_ADVANCE 6
#define PB_FONT_LINE 9
#define PB_FONT_HEIGHT 7

/* Whether the dot at a column and row of one line of text is set; false outside it. Lower case shows as
 * capitals, and a character without a glyph as a question mark. */
bool pb_font_dot(const char *text, int length, int column, int row);
