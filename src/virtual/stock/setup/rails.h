/* What the inputs of an emulated meter see. */
#pragma once

#include "stock/chip.h"
#include "virtual/stock/wire.h"

/* The figures of `config`, or plausible ones where it is NULL or silent. A short draws more than any range.
 */
void pb_virtual_rails_feed(PbVirtualChip *emulated, const PbChip *meter, const PbConfig *config,
                           gboolean shorted);
