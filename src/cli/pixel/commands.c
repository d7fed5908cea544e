#include "cli/cli.h"

const PbCommand *const pb_pixel_commands[] = {NULL};
