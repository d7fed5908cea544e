/* A reader for each format. Each adds modes and findings, or fails with the reason that it found none. Text
 * is UTF-8 with LF line ends, and has been through pb_text_plain(). */
#pragma once

#include "formats/import/import.h"

gboolean pb_is_dtb(GBytes *bytes);
gboolean pb_read_dtb(GBytes *bytes, PbImport *import, GError **error);
/* A whole source or a fragment. */
gboolean pb_is_dts(const char *text);
gboolean pb_read_dts(const char *text, PbImport *import, GError **error);

gboolean pb_is_json(const char *text);
/* Takes the text as it was decoded, since its strings may hold curly quotes. */
gboolean pb_read_json(const char *text, PbImport *import, GError **error);

#define PB_EDID_BLOCK_BYTES 128
#define PB_EDID_HEADER_BYTES 8
/* Linux, too, repairs a header in which this many bytes are right. */
#define PB_EDID_LEAST_HEADER_SCORE 6

/* How many of the eight bytes are those of an EDID's header. */
int pb_edid_header_score(const guint8 *data);
/* Whether a block is all 00 or all FF, as an empty memory or a silent bus reads. */
gboolean pb_edid_is_blank(const guint8 *block);
gboolean pb_is_edid(GBytes *bytes);
gboolean pb_read_edid(const guint8 *data, gsize length, PbImport *import, GError **error);

/* One text may hold any mixture of these forms, so each takes what it recognises in the lines, and reports
 * what it cannot use with pb_import_skip(). The first returns whether it met an EDID, usable or not. */
gboolean pb_scan_edid_hex(char **lines, PbImport *import);
void pb_scan_fbset(char **lines, PbImport *import);
/* Beside an EDID, bare figures are its bytes and edid-decode's text repeats it, so neither is read. */
void pb_scan_mode_text(char **lines, gboolean beside_edid, PbImport *import);
