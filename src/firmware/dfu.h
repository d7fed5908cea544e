/* The DFU 1.1 state machine, over two slots. Calls on one PbDfu must not overlap. */
#pragma once

#include "firmware/dfu-wire.h"
#include "firmware/slots.h"

#define PB_DFU_STALL (-1)

/* A control request to the DFU interface, of any type. */
typedef struct {
    uint8_t type, request;
    uint16_t value;
    uint8_t *data;
    size_t length; /* wLength; a port may stall what is over PB_DFU_TRANSFER_SIZE */
} PbDfuTransfer;

typedef struct {
    PbSlots slots;
    PbArea running;
    PbUpdateReport report;
    bool wants_restart; /* the port finishes the transfer, leaves the bus and starts again */

    PbDfuState state;
    PbDfuStatus status;
    PbArea slot; /* being downloaded or uploaded */
    uint16_t next_block;
    uint32_t done, total;
    uint8_t header[PB_IMAGE_HEADER_SIZE];
} PbDfu;

/* `running` is what pb_slots_choose() gave. `version` is the factory firmware's; `second_model` may be "". */
void pb_dfu_init(PbDfu *self, const PbSlots *slots, PbArea running, const char *version, const char *model,
                 const char *second_model);
/* Returns the length taken or given, or PB_DFU_STALL. A stack that cannot stall an OUT request need not: the
 * status shows the error. `panel_on` is any power state but off. */
int pb_dfu_control(PbDfu *self, const PbDfuTransfer *transfer, bool panel_on);
/* Unplug or bus reset: abandons a transfer that is under way. */
void pb_dfu_host_gone(PbDfu *self);
