/* The user's panel folder. Parsing a thousand files takes too long to repeat, so their summaries are kept in
 * an index in the cache folder, and a file is read again only when it has changed. */
#include "core/catalog-private.h"

#include <sys/stat.h>

#include "build-info.h"
#include "core/panel-draft.h"
#include "core/text.h"

/* Path, stamp, and then the members of PbCatalogEntry. */
#define ROW_TYPE "(sssssiiidiib)"
#define ROW_BORROWED "(&s&s&s&s&siiidiib)"

typedef struct {
    char *path, *stamp;
    GVariant *row; /* NULL until it is read, or if it is broken */
    GError *error;
} File;

static void clear_file(void *data)
{
    File *file = data;

    g_free(file->path);
    g_free(file->stamp);
    g_clear_pointer(&file->row, g_variant_unref);
    g_clear_error(&file->error);
}

char *pb_catalog_user_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "panelbench", "panels", NULL);
}

/* Changes with the file, and with the release and the layout of the index that holds it. */
static char *stamp_of(const char *path)
{
    struct stat status = {0};

    stat(path, &status);
    return g_strdup_printf("%s %llu %lld %lld.%ld", PB_VERSION ROW_TYPE, (unsigned long long)status.st_ino,
                           (long long)status.st_size, (long long)status.st_ctim.tv_sec,
                           status.st_ctim.tv_nsec);
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(((const File *)a)->path, ((const File *)b)->path);
}

static GArray *list_files(GPtrArray *problems)
{
    g_autofree char *folder = pb_catalog_user_folder();
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, &error);
    GArray *files = g_array_new(FALSE, FALSE, sizeof(File));

    g_array_set_clear_func(files, clear_file);
    if (listing == NULL && !g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
        g_ptr_array_add(problems, g_strdup(error->message));
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        if (*name == '.' || !pb_path_has_ending(name, ".json"))
            continue;

        File file = {g_build_filename(folder, name, NULL)};
        file.stamp = stamp_of(file.path);
        g_array_append_val(files, file);
    }
    g_array_sort(files, compare_paths);
    return files;
}

static void take_rows_from_index(GArray *files, const char *index_path)
{
    char *contents;
    gsize length;

    if (files->len == 0 || !g_file_get_contents(index_path, &contents, &length, NULL))
        return;

    /* GVariant reads damaged data as empty values, which match no file. */
    g_autoptr(GVariant) rows = g_variant_ref_sink(
        g_variant_new_from_data(G_VARIANT_TYPE("a" ROW_TYPE), contents, length, FALSE, g_free, contents));
    for (gsize i = 0; i < g_variant_n_children(rows); i++) {
        g_autoptr(GVariant) row = g_variant_get_child_value(rows, i);
        File wanted = {0};
        guint mapping, backlight;
        g_variant_get(row, ROW_BORROWED, &wanted.path, &wanted.stamp, NULL, NULL, NULL, NULL, NULL, NULL,
                      NULL, &mapping, &backlight, NULL);

        File *file = bsearch(&wanted, files->data, files->len, sizeof(File), compare_paths);
        if (file != NULL && file->row == NULL && g_str_equal(file->stamp, wanted.stamp) &&
            mapping < PB_MAPPING_END && backlight <= PB_BACKLIGHT_LED)
            file->row = g_steal_pointer(&row);
    }
}

static void read_file(void *data, void *unused)
{
    File *file = data;
    g_autoptr(PbPanel) panel = pb_panel_load(file->path, &file->error);
    g_autofree char *path = g_utf8_make_valid(file->path, -1);

    if (panel != NULL)
        file->row = g_variant_ref_sink(
            g_variant_new(ROW_TYPE, path, file->stamp, panel->id, panel->maker ? panel->maker : "",
                          panel->description ? panel->description : "", panel->timing.hactive,
                          panel->timing.vactive, panel->link.count, panel->geometry.diagonal_in,
                          panel->link.mapping, panel->backlight.type, pb_panel_is_unreviewed(panel)));
}

/* Returns how many it could read. */
static guint read_missing_rows(GArray *files)
{
    GThreadPool *pool = g_thread_pool_new(read_file, NULL, (int)g_get_num_processors(), FALSE, NULL);
    guint n_read = 0;

    for (guint i = 0; i < files->len; i++) {
        if (g_array_index(files, File, i).row == NULL) {
            g_thread_pool_push(pool, &g_array_index(files, File, i), NULL);
            n_read++;
        }
    }
    g_thread_pool_free(pool, FALSE, TRUE);
    for (guint i = 0; i < files->len; i++)
        n_read -= g_array_index(files, File, i).error != NULL;
    return n_read;
}

/* Without it the next run is only slower, so failures pass in silence. */
static void write_index(const GArray *files, const char *index_path)
{
    g_autofree char *folder = g_path_get_dirname(index_path);
    GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" ROW_TYPE));

    for (guint i = 0; i < files->len; i++)
        if (g_array_index(files, File, i).row != NULL)
            g_variant_builder_add_value(&builder, g_array_index(files, File, i).row);

    g_autoptr(GVariant) rows = g_variant_ref_sink(g_variant_builder_end(&builder));
    g_mkdir_with_parents(folder, 0700);
    g_file_set_contents(index_path, g_variant_get_data(rows), (gssize)g_variant_get_size(rows), NULL);
}

void pb_catalog_read_user_folder(void (*add)(const PbCatalogEntry *entry, void *data), void *data,
                                 GPtrArray *problems)
{
    g_autofree char *index_path = g_build_filename(g_get_user_cache_dir(), "panelbench", "panel-index", NULL);
    g_autoptr(GArray) files = list_files(problems);

    take_rows_from_index(files, index_path);
    if (read_missing_rows(files) > 0)
        write_index(files, index_path);
    for (guint i = 0; i < files->len; i++) {
        const File *file = &g_array_index(files, File, i);
        PbCatalogEntry entry = {.path = file->path};
        if (file->row == NULL) {
            g_ptr_array_add(problems, g_strdup(file->error->message));
            continue;
        }
        g_variant_get(file->row, ROW_BORROWED, NULL, NULL, &entry.id, &entry.maker, &entry.description,
                      &entry.hactive, &entry.vactive, &entry.link_count, &entry.diagonal_in, &entry.mapping,
                      &entry.backlight, &entry.is_unreviewed);
        add(&entry, data);
    }
}
