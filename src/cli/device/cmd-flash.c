#include "cli/device/session.h"

static PbExit run(const PbInvocation *invocation)
{
    return pb_cli_complain(PB_EXIT_DEVICE, _("This build cannot update firmware."));
}

static const GOptionEntry options[] = {PB_CLI_DEVICE_OPTION, {NULL}};

const PbCommand pb_command_flash = {
    .name = "flash",
    .synopsis = "FILE",
    .summary = N_("Update a board’s firmware"),
    .flags = PB_CLI_JSON | PB_CLI_OUTPUT,
    .min_arguments = 1,
    .max_arguments = 1,
    .options = options,
    .run = run,
};
