#include "support/support.h"

void pb_test_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
}

GRand *pb_test_rand_new(void)
{
    const char *text = g_getenv("PB_TEST_SEED");
    guint32 seed = text ? (guint32)g_ascii_strtoull(text, NULL, 10) : 1;

    g_test_message("PB_TEST_SEED=%u", seed);
    return g_rand_new_with_seed(seed);
}

char *pb_test_shared_path(const char *name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "shared", name, NULL);

    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip_printf("../shared/%s is absent", name);
    return NULL;
}

char *pb_test_program(const char *name)
{
    char *path = g_find_program_in_path(name);

    if (path == NULL)
        g_test_skip_printf("%s is not installed", name);
    return path;
}

char *pb_test_write(const char *name, const char *contents, gssize length)
{
    char *path = g_build_filename(g_get_user_cache_dir(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_file_set_contents_full(path, contents, length, G_FILE_SET_CONTENTS_NONE, 0600, &error);
    g_assert_no_error(error);
    return path;
}
