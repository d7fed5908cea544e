#include "cli/commands.h"

#include <glib/gi18n.h>

#include "formats/export/export.h"

static char *format_option;

static const GOptionEntry options[] = {
    {"format", 'f', 0, G_OPTION_ARG_FILENAME, &format_option, N_("json (the default) or modeline"),
     N_("FORMAT")},
    {NULL},
};

static PbExit run(const PbInvocation *invocation)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) findings = pb_findings_new();
    const PbExportFormat *format = pb_export_format_find(format_option ? format_option : "json", &error);
    g_autoptr(GBytes) bytes = format ? pb_export(invocation->config, format, findings, &error) : NULL;

    if (bytes == NULL)
        return pb_cli_fail(error);
    pb_cli_print_warnings(invocation->config);
    pb_cli_print_findings(findings, PB_SEVERITY_NOTE);
    return pb_cli_write(invocation, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

const PbCommand pb_command_export = {
    .name = "export",
    .synopsis = "SUBJECT",
    .summary = N_("Write a valid configuration in another format"),
    .details = N_(
        "A configuration with errors is refused. What the format cannot carry is said on standard error.\n\n"
        "Example: panelctl export bench.json --format modeline"),
    .flags = PB_CLI_SUBJECT | PB_CLI_OUTPUT,
    .min_arguments = 1,
    .max_arguments = 1,
    .options = options,
    .run = run,
};
