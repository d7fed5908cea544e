#include "cli/commands.h"

#include <glib/gi18n.h>

#include "draw/diagram.h"

static char *kind_option;

static const GOptionEntry options[] = {
    {"kind", 'k', 0, G_OPTION_ARG_FILENAME, &kind_option,
     N_("timing (the default), window, link, power, beat or pinout"), N_("KIND")},
    {NULL},
};

static PbExit run(const PbInvocation *invocation)
{
    g_autoptr(GError) error = NULL;
    PbDiagramKind kind = PB_DIAGRAM_TIMING;

    if ((kind_option != NULL && !pb_diagram_kind_from_name(kind_option, &kind, &error)) ||
        !pb_diagram_save(kind, invocation->config, NULL, 0, 0, invocation->output, &error))
        return pb_cli_fail(error);
    return PB_EXIT_OK;
}

const PbCommand pb_command_diagram = {
    .name = "diagram",
    .synopsis = "SUBJECT",
    .summary = N_("Draw a diagram as SVG, PNG or PDF"),
    .details = N_(
        "The output’s ending chooses the format; standard output gets SVG. Errors are drawn, not refused.\n\n"
        "Example: panelctl diagram bench.json --kind power -o power.pdf"),
    .flags = PB_CLI_SUBJECT | PB_CLI_OUTPUT,
    .min_arguments = 1,
    .max_arguments = 1,
    .options = options,
    .run = run,
};
