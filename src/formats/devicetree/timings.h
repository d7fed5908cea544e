/* Finds the display timings in a tree, and what it says of their panels. */
#pragma once

#include "formats/devicetree/tree.h"
#include "formats/import/import.h"

gboolean pb_dt_import(PbDtTree *tree, PbImport *import, GError **error);
/* Fills in mapping, links, size and model. `findings` may be NULL. */
void pb_dt_read_link(const PbDtTree *tree, const PbDtNode *panel, PbImportedMode *imported,
                     GPtrArray *findings);
