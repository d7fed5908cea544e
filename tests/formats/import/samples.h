/* Inputs and assertions that the import tests share. */
#pragma once

#include "formats/import/import.h"
#include "support/support.h"

#define SAMPLE_EDID_BYTES 384
/* Its modes, as assert_modes() writes them: of the base block, a CTA extension and a DisplayID extension. */
#define SAMPLE_EDID_FIRST "71100000 1280/48/32/80 800/3/6/14 +-"
#define SAMPLE_EDID_MODES                                                                                    \
    SAMPLE_EDID_FIRST ";74250000 1280/110/40/220 720/5/5/20 ++;148500000 1920/88/44/148 1080/4/5/36 +-"

void sample_edid(guint8 edid[SAMPLE_EDID_BYTES]);
void mend_checksums(guint8 edid[SAMPLE_EDID_BYTES]);
/* `length` may be -1. */
PbImport *import_data(const void *data, gssize length, GError **error);
/* "clock H V polarities" for each mode, with semicolons between. */
void assert_modes(const PbImport *import, const char *expected);
void assert_reads_as(const void *data, gssize length, const char *expected);
void assert_refused(const void *data, gssize length, const char *reason);
void assert_finding(const PbImport *import, const char *rule, const char *part);
/* Changed at random, it must give either valid modes or a reason. */
void assert_survives_mutation(const void *data, gsize length, int rounds);
