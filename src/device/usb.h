/* Boards on USB, through libusb. */
#pragma once

#include "device/device.h"
#include "device/transport.h"

/* Adds a PbDeviceInfo for each board with GUD's ids. Without USB support there are none. */
void pb_usb_list(GPtrArray *infos);
/* `spec` is that of a listed board. */
PbTransport *pb_usb_open(const char *spec, GError **error);
