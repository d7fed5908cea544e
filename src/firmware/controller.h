/* The controller's logic, as a USB stack drives it. Calls on one controller must not overlap. */
#pragma once

#include "firmware/hal.h"
#include "firmware/state.h"

#define PB_CONTROLLER_STALL (-1)
#define PB_CONTROLLER_NEVER UINT64_MAX

/* Switches everything off and loads the stored configuration, if any. Copies both arguments; the abilities
 * for protection follow from what the board measures. A PbController takes about 70 KiB. */
void pb_controller_init(PbController *self, const PbHal *hal, const PbWireCapabilities *capabilities);

/* A vendor request to the display interface. Returns the reply's length, at most `length` (wLength), or
 * PB_CONTROLLER_STALL. */
int pb_controller_control_in(PbController *self, uint8_t request, uint16_t value, uint8_t *data,
                             size_t length);
/* False if refused: stall if the USB stack still can. The host reads the status either way. */
bool pb_controller_control_out(PbController *self, uint8_t request, uint16_t value, const uint8_t *data,
                               size_t length);

/* Pixel data, in pieces of any size. False if it was dropped. */
bool pb_controller_bulk_out(PbController *self, const uint8_t *data, size_t length);
/* How much of the announced buffer is still to come, for a stack that must size its reads. */
size_t pb_controller_bulk_out_wanted(const PbController *self);
/* Takes up to `capacity` bytes of the telemetry stream; 0 if there are none. */
size_t pb_controller_bulk_in(PbController *self, uint8_t *data, size_t capacity);

/* Does what is due, and returns the time on the board's clock at which to call it again, or
 * PB_CONTROLLER_NEVER. Call it also after every other call here except the two that only fetch from the bulk
 * side. Calling early is harmless. */
uint64_t pb_controller_tick(PbController *self);

/* Unplug or bus reset. Ends the stream, and powers down if a watchdog is set or GUD powered the panel. */
void pb_controller_host_gone(PbController *self);
/* Starts an orderly power-down, as before the program exits or an update is activated. */
void pb_controller_power_off(PbController *self);
PbWireStatus pb_controller_status(const PbController *self);
