#include "core/catalog.h"

#include <glib/gi18n.h>

#include "core/error.h"
#include "core/text.h"
#include "panel-resources.h"

#define SHIPPED_FOLDER "/org/panelbench/panels/"

struct PbCatalog {
    GPtrArray *entries, *problems;
};

char *pb_catalog_user_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "panelbench", "panels", NULL);
}

static void free_entry(void *data)
{
    PbCatalogEntry *entry = data;

    g_free(entry->id);
    g_free(entry->maker);
    g_free(entry->description);
    g_free(entry->path);
    g_free(entry);
}

static PbCatalogEntry *summarise(const PbPanel *panel, const char *path)
{
    PbCatalogEntry entry = {
        .id = g_strdup(panel->id),
        .maker = g_strdup(panel->maker ? panel->maker : ""),
        .description = g_strdup(panel->description ? panel->description : ""),
        .hactive = panel->timing.hactive,
        .vactive = panel->timing.vactive,
        .link_count = panel->link.count,
        .diagonal_in = panel->geometry.diagonal_in,
        .mapping = panel->link.mapping,
        .backlight = panel->backlight.type,
        .path = g_strdup(path),
    };

    return g_memdup2(&entry, sizeof entry);
}

static PbPanel *load_shipped(const char *file_name, GError **error)
{
    g_autofree char *path = g_strconcat(SHIPPED_FOLDER, file_name, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(pb_panels_get_resource(), path, 0, error);
    PbPanel *panel = bytes ? pb_panel_from_text(g_bytes_get_data(bytes, NULL), error) : NULL;

    if (panel == NULL)
        pb_prefix_path(error, file_name);
    return panel;
}

/* `by_id` maps an id in lower case to its entry. */
static void add_panel(PbCatalog *catalog, GHashTable *by_id, const PbPanel *panel, const char *path)
{
    g_autofree char *key = g_utf8_casefold(panel->id, -1);
    const PbCatalogEntry *earlier = g_hash_table_lookup(by_id, key);

    if (earlier != NULL && earlier->path != NULL)
        g_ptr_array_add(catalog->problems, g_strdup_printf(_("%s: id: “%s” is already used by %s"), path,
                                                           panel->id, earlier->path));
    else
        g_hash_table_replace(by_id, g_steal_pointer(&key), summarise(panel, path));
}

static void add_shipped(PbCatalog *catalog, GHashTable *by_id)
{
    g_auto(GStrv) names = g_resource_enumerate_children(pb_panels_get_resource(), SHIPPED_FOLDER, 0, NULL);

    for (char **name = names; *name != NULL; name++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PbPanel) panel = load_shipped(*name, &error);
        if (panel != NULL)
            add_panel(catalog, by_id, panel, NULL);
        else
            g_ptr_array_add(catalog->problems, g_strdup(error->message));
    }
}

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static GPtrArray *list_user_files(GPtrArray *problems)
{
    g_autofree char *folder = pb_catalog_user_folder();
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, &error);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    if (listing == NULL && !g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        g_ptr_array_add(problems, g_strdup(error->message));
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        const char *ending = strrchr(name, '.');
        if (*name != '.' && ending != NULL && g_ascii_strcasecmp(ending, ".json") == 0)
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    }
    g_ptr_array_sort(paths, compare_texts);
    return paths;
}

static void add_users(PbCatalog *catalog, GHashTable *by_id)
{
    g_autoptr(GPtrArray) paths = list_user_files(catalog->problems);

    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PbPanel) panel = pb_panel_load(paths->pdata[i], &error);
        if (panel != NULL)
            add_panel(catalog, by_id, panel, paths->pdata[i]);
        else
            g_ptr_array_add(catalog->problems, g_strdup(error->message));
    }
}

static int compare_entries(const void *a, const void *b)
{
    return g_ascii_strcasecmp((*(PbCatalogEntry *const *)a)->id, (*(PbCatalogEntry *const *)b)->id);
}

PbCatalog *pb_catalog_new(void)
{
    PbCatalog *catalog = g_atomic_rc_box_new0(PbCatalog);
    g_autoptr(GHashTable) by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entry);
    GHashTableIter iter;
    void *key, *entry;

    catalog->entries = g_ptr_array_new_with_free_func(free_entry);
    catalog->problems = g_ptr_array_new_with_free_func(g_free);
    add_shipped(catalog, by_id);
    add_users(catalog, by_id);
    for (g_hash_table_iter_init(&iter, by_id); g_hash_table_iter_next(&iter, &key, &entry); g_free(key)) {
        g_ptr_array_add(catalog->entries, entry);
        g_hash_table_iter_steal(&iter);
    }
    g_ptr_array_sort(catalog->entries, compare_entries);
    return catalog;
}

PbCatalog *pb_catalog_ref(PbCatalog *catalog)
{
    return g_atomic_rc_box_acquire(catalog);
}

static void clear_catalog(void *data)
{
    PbCatalog *catalog = data;

    g_ptr_array_unref(catalog->entries);
    g_ptr_array_unref(catalog->problems);
}

void pb_catalog_unref(PbCatalog *catalog)
{
    g_atomic_rc_box_release_full(catalog, clear_catalog);
}

const GPtrArray *pb_catalog_entries(const PbCatalog *catalog)
{
    return catalog->entries;
}

const GPtrArray *pb_catalog_problems(const PbCatalog *catalog)
{
    return catalog->problems;
}

gboolean pb_catalog_entry_matches(const PbCatalogEntry *entry, const char *words)
{
    static const char *const backlights[] = {"", "ccfl", "led"};
    g_autofree char *text =
        g_strdup_printf("%s %s %s %s\" %dx%d %d×%d %s %s %s", entry->id, entry->maker, entry->description,
                        PB_NUMBER(entry->diagonal_in, 1), entry->hactive, entry->vactive, entry->hactive,
                        entry->vactive, entry->link_count == 2 ? "dual" : "single",
                        pb_mapping_name(entry->mapping), backlights[entry->backlight]);
    g_autofree char *haystack = g_utf8_casefold(text, -1);
    g_autofree char *plain = pb_text_plain(words), *folded = g_utf8_casefold(plain, -1);
    g_auto(GStrv) wanted = g_strsplit_set(folded, " \t", -1);

    for (char **word = wanted; *word != NULL; word++)
        if (strstr(haystack, *word) == NULL)
            return FALSE;
    return TRUE;
}

PbPanel *pb_catalog_load(const PbCatalog *catalog, const char *id, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(id, -1), *wanted = g_utf8_casefold(valid, -1);
    g_autofree const char **ids = g_new0(const char *, catalog->entries->len + 1);

    for (guint i = 0; i < catalog->entries->len; i++) {
        const PbCatalogEntry *entry = catalog->entries->pdata[i];
        g_autofree char *folded = g_utf8_casefold(entry->id, -1);
        if (g_str_equal(folded, wanted)) {
            g_autofree char *file_name = g_strconcat(entry->id, ".json", NULL);
            return entry->path ? pb_panel_load(entry->path, error) : load_shipped(file_name, error);
        }
        ids[i] = entry->id;
    }

    const char *nearest = pb_text_suggest(valid, ids);
    if (nearest != NULL)
        pb_fail(error, PB_ERROR_NOT_FOUND, _("there is no panel “%s”; did you mean %s?"), valid, nearest);
    else
        pb_fail(error, PB_ERROR_NOT_FOUND, _("there is no panel “%s” in the catalogue"), valid);
    return NULL;
}
