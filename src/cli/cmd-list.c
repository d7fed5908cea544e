#include "cli/commands.h"

#include <glib/gi18n.h>

static JsonObject *entry_to_json(const PbCatalogEntry *entry)
{
    JsonObject *object = json_object_new();

    pb_json_set(object, "id", pb_json_string(entry->id));
    pb_json_set(object, "maker", pb_json_string(entry->maker));
    pb_json_set(object, "description", pb_json_string(entry->description));
    pb_json_set(object, "hactive", pb_json_number(entry->hactive));
    pb_json_set(object, "vactive", pb_json_number(entry->vactive));
    pb_json_set(object, "diagonal_in", pb_json_number(entry->diagonal_in));
    pb_json_set(object, "links", pb_json_number(entry->link_count));
    if (entry->mapping != PB_MAPPING_UNKNOWN)
        pb_json_set(object, "mapping", pb_json_string(pb_mapping_name(entry->mapping)));
    pb_json_set(object, "path", pb_json_string(entry->path));
    return object;
}

static char *print_json(const GPtrArray *entries)
{
    g_autoptr(JsonArray) array = json_array_new();
    g_autoptr(JsonNode) node = json_node_init_array(json_node_alloc(), array);

    for (guint i = 0; i < entries->len; i++)
        json_array_add_object_element(array, entry_to_json(entries->pdata[i]));
    return pb_json_print(node);
}

enum {
    N_COLUMNS = 6
};

static void append_row(GString *out, const char *const cells[N_COLUMNS], int id_width)
{
    const int widths[N_COLUMNS] = {id_width, 7, 11, 7, 10, 0};

    for (int i = 0; i < N_COLUMNS; i++)
        pb_cli_append_cell(out, cells[i], widths[i]);
    g_string_append_c(out, '\n');
}

static char *print_table(const GPtrArray *entries)
{
    GString *out = g_string_new(NULL);
    int id_width = 8;

    for (guint i = 0; i < entries->len; i++)
        id_width = MAX(id_width, (int)g_utf8_strlen(((PbCatalogEntry *)entries->pdata[i])->id, 30) + 2);
    if (entries->len > 0)
        append_row(
            out, (const char *[]){_("Panel"), _("Inches"), _("Pixels"), _("Links"), _("Mapping"), _("Maker")},
            id_width);
    for (guint i = 0; i < entries->len; i++) {
        const PbCatalogEntry *entry = entries->pdata[i];
        g_autofree char *pixels = g_strdup_printf("%dx%d", entry->hactive, entry->vactive);
        append_row(out,
                   (const char *[]){entry->id, PB_NUMBER(entry->diagonal_in, 1), pixels,
                                    PB_NUMBER(entry->link_count, 0), pb_mapping_name(entry->mapping),
                                    entry->maker},
                   id_width);
    }
    return g_string_free(out, FALSE);
}

static PbExit run(const PbInvocation *invocation)
{
    g_autofree char *words = g_strjoinv(" ", invocation->arguments);
    g_autoptr(GPtrArray) matching = pb_catalog_search(pb_cli_catalog(), &(PbCatalogFilter){words});

    if (matching->len == 0 && !invocation->json)
        pb_cli_complain(PB_EXIT_OK, _("no panel matches “%s”"), words);

    g_autofree char *text = invocation->json ? print_json(matching) : print_table(matching);
    return pb_cli_write_text(invocation, text);
}

const PbCommand pb_command_list = {
    .name = "list",
    .synopsis = "[WORDS]",
    .summary = N_("List the panels, or those that match every word"),
    .details = N_("Your own panel files go in ~/.local/share/panelbench/panels.\n\nExample: panelctl list "
                  "1280x1024 dual"),
    .flags = PB_CLI_JSON | PB_CLI_OUTPUT,
    .max_arguments = G_MAXINT,
    .run = run,
};
