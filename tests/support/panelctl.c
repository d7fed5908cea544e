#include "support/panelctl.h"

static char *to_text(GBytes *bytes)
{
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);

    return g_string_free(g_string_new_len(length > 0 ? data : "", (gssize)length), FALSE);
}

PbTestRun *pb_test_panelctl(const char *arguments, ...)
{
    va_list values;

    va_start(values, arguments);
    g_autofree char *rest = g_strdup_vprintf(arguments, values);
    va_end(values);

    g_autofree char *program =
        g_shell_quote(g_test_get_filename(G_TEST_BUILT, "src", "cli", "panelctl", NULL));
    g_autofree char *line = g_strjoin(" ", program, rest, NULL);
    g_auto(GStrv) argv = NULL;
    g_autoptr(GBytes) out = NULL;
    g_autoptr(GBytes) err = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));

    g_autoptr(GSubprocess) child = g_subprocess_newv(
        (const char *const *)argv, G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL);
    g_assert_true(g_subprocess_communicate(child, NULL, NULL, &out, &err, NULL));

    PbTestRun run = {-1, to_text(out), to_text(err), g_bytes_get_size(out)};
    if (!g_subprocess_get_if_exited(child) || strstr(run.err, "Sanitizer") ||
        strstr(run.err, "runtime error") || strstr(run.err, "CRITICAL"))
        g_error("panelctl %s crashed: %s", rest, run.err);
    run.status = g_subprocess_get_exit_status(child);
    return g_memdup2(&run, sizeof run);
}

void pb_test_run_free(PbTestRun *run)
{
    g_free(run->out);
    g_free(run->err);
    g_free(run);
}

JsonObject *pb_test_run_json(const PbTestRun *run)
{
    g_autoptr(GError) error = NULL;
    JsonObject *object = pb_json_parse(run->out, &error);

    g_assert_no_error(error);
    return object;
}
