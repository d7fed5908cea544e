#include "cli/cli.h"

const PbCommand *const pb_device_commands[] = {NULL};
