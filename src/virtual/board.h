/* The virtual controller: the real controller logic on emulated hardware, with a panel model attached. */
#pragma once

#include "firmware/controller.h"
#include "virtual/model.h"

#define PB_VIRTUAL_SERIAL "VIRTUAL"

typedef struct {
    PbVirtualFault fault;
    gboolean power_cycle;
    gboolean manual_clock;
} PbVirtualOptions;

typedef struct PbBoard PbBoard;

/* As it was last saved, or as if just plugged in. `away_us` gets the real time since that save. */
PbBoard *pb_board_new(const PbVirtualOptions *options, guint64 *away_us);
void pb_board_free(PbBoard *board);
gboolean pb_board_save(PbBoard *board, GError **error);

PbController *pb_board_controller(PbBoard *board);
guint64 pb_board_now_us(const PbBoard *board);
/* Sets the clock, which never goes back, and does what is due. Returns when to tick next. */
guint64 pb_board_tick(PbBoard *board, guint64 time_us);
