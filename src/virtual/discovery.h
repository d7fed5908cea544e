/* Lists and opens every board, real or emulated. It lives here because this layer sees both kinds. */
#pragma once

#include "device/device.h"

/* PbDeviceInfo: the USB boards, then the virtual one, which is always there. Blocks. */
GPtrArray *pb_devices_list(void);

/* Blocks. `spec` is "usb" or NULL (the only real board), "usb:SERIAL", "virtual", or "virtual:" and options
 * with commas between them: fault=NAME    one of pb_virtual_fault_names() power-cycle   starts as if just
 * plugged in, with only what was stored clock=manual  time passes only in pb_device_wait(), which returns at
 * once A malformed spec is PB_ERROR_INPUT. */
PbDevice *pb_device_open(const char *spec, GCancellable *cancellable, GError **error);

/* Ends with NULL. */
const char *const *pb_virtual_fault_names(void);
