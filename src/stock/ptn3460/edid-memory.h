/* What the chips that hold an EDID share: block access, and the way between a configuration and its bytes. */
#pragma once

#include "stock/chip.h"

#define PB_EDID_BYTES 128
/* The PbField bits that an EDID carries. */
#define PB_EDID_FIELDS ((G_GUINT64_CONSTANT(1) << (PB_FIELD_VSYNC_POSITIVE + 1)) - 1)

/* In as many transactions as the adapter needs. */
gboolean pb_chip_read_block(PbChip *chip, guint first, guint8 *data, gsize length, GError **error);
/* PB_DEVICE_ERROR_MISMATCH, naming the first byte that differs. */
gboolean pb_chip_verify_block(PbChip *chip, guint first, const guint8 *wanted, gsize length, GError **error);
/* Waits for a chip that does not acknowledge while it writes; PB_DEVICE_ERROR_TIMED_OUT if it never does. */
gboolean pb_chip_await(PbChip *chip, guint deadline_ms, GError **error);

/* Rounds the mode to what an EDID holds, or adds an error. */
void pb_chip_plan_edid(PbConfig *config, GPtrArray *findings);
GBytes *pb_chip_build_edid(const PbConfig *config, GError **error);
/* PB_DEVICE_ERROR_EMPTY without an EDID header. `name` may be NULL. */
gboolean pb_chip_parse_edid(const guint8 *block, PbMode *mode, char **name, GError **error);
/* Says what a block holds, and whether that suits `panel`, which may be NULL. */
void pb_chip_examine_edid(const guint8 *block, const PbPanel *panel, GPtrArray *findings);
gboolean pb_chip_has_edid_header(const guint8 *block);
/* Fails with the first error among the findings. */
gboolean pb_chip_accept(const GPtrArray *findings, GError **error);
