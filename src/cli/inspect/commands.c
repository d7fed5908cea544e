#include "cli/cli.h"

const PbCommand *const pb_inspect_commands[] = {NULL};
