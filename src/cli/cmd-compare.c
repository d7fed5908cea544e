#include "cli/commands.h"

const PbCommand pb_command_compare = {.name = "compare"};
