#include "cli/commands.h"

const PbCommand pb_command_modes = {.name = "modes"};
