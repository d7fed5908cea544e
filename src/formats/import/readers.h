/* A reader for each format. Each adds modes and findings, or fails with the reason that it found none. Text
 * is UTF-8 with LF line ends, and has been through pb_text_plain(). */
#pragma once

#include "formats/import/import.h"

gboolean pb_is_dtb(GBytes *bytes);
gboolean pb_read_dtb(GBytes *bytes, PbImport *import, GError **error);
/* A whole source or a fragment. */
gboolean pb_is_dts(const char *text);
gboolean pb_read_dts(const char *text, PbImport *import, GError **error);
