#include "cli/commands.h"

const PbCommand pb_command_import = {.name = "import"};
