/* Turns arguments into configurations and figures. */
#include "cli/cli.h"

#include "core/text.h"
#include "formats/modeline.h"

const PbCatalog *pb_cli_catalog(void)
{
    static PbCatalog *catalog;

    if (catalog == NULL) {
        catalog = pb_catalog_new();
        const GPtrArray *problems = pb_catalog_problems(catalog);
        for (guint i = 0; i < problems->len; i++)
            pb_cli_complain(PB_EXIT_OK, "%s", (const char *)problems->pdata[i]);
    }
    return catalog;
}

static gboolean names_a_file(const char *text)
{
    return g_str_equal(text, "-") ||
           (g_file_test(text, G_FILE_TEST_EXISTS) && !g_file_test(text, G_FILE_TEST_IS_DIR));
}

PbConfig *pb_cli_load_subject(const char *subject, GError **error)
{
    if (names_a_file(subject))
        return pb_config_load(subject, NULL, NULL, error);

    g_autoptr(PbPanel) panel = pb_catalog_load(pb_cli_catalog(), subject, error);
    if (panel != NULL)
        return pb_config_new_recommended(panel);
    if (strchr(subject, '/') == NULL && !g_str_has_suffix(subject, ".json"))
        return NULL;
    /* It was meant as a file, so the file's error is the helpful one. */
    g_clear_error(error);
    return pb_config_load(subject, NULL, NULL, error);
}

gboolean pb_cli_apply_mode(PbConfig *config, const char *text_or_path, GError **error)
{
    gboolean is_file = names_a_file(text_or_path) || strpbrk(text_or_path, " \t\n\xc2") == NULL;
    g_autofree char *text = is_file ? pb_read_text(text_or_path, error) : g_strdup(text_or_path);

    if (text != NULL && pb_modeline_parse(text, &config->mode, error))
        return TRUE;
    if (text != NULL && is_file)
        pb_prefix_path(error, text_or_path);
    g_prefix_error(error, "--mode: ");
    return FALSE;
}

gboolean pb_cli_parse_option(const char *name, const char *text, const char *unit, double *value,
                             GError **error)
{
    *value = PB_ABSENT;
    if (text == NULL || pb_parse_quantity(text, unit, value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", name);
    return FALSE;
}
