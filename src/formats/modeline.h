/* X modelines. */
#pragma once

#include "core/mode.h"

/* Reads the first modeline in a text: bare figures, an xorg.conf or cvt line, an `xrandr --newmode` command,
 * or a line of an X or kernel log. */
gboolean pb_modeline_parse(const char *text, PbMode *mode, GError **error);
/* `Modeline "1680x1050_59.88" 119.000 1680 ... +hsync -vsync`, without a newline. The clock is exact. */
char *pb_modeline_format(const PbMode *mode);
