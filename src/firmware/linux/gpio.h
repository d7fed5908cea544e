/* One output line of a GPIO character device. */
#pragma once

#include "firmware/linux/board-file.h"

/* Reserves the line and leaves its level alone, so that a panel found lit can be powered down in order.
 * Returns a descriptor to close, or -1. */
int pb_gpio_request(const PbLineSpec *spec, GError **error);
gboolean pb_gpio_set(int line, const PbLineSpec *spec, gboolean on, GError **error);
