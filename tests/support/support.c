#include "support/support.h"

#include <ftw.h>
#include <stdio.h>

static char *home;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *position)
{
    return remove(path);
}

void pb_test_empty_home(void)
{
    nftw(home, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    g_assert_cmpint(g_mkdir_with_parents(home, 0700), ==, 0);
}

static void remove_home(void)
{
    nftw(home, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

/* Not G_TEST_OPTION_ISOLATE_DIRS: child processes do not inherit that, and it leaks in GLib 2.74. */
void pb_test_init(int *argc, char ***argv)
{
    static const char *const folders[][2] = {{"XDG_DATA_HOME", "data"},
                                             {"XDG_CONFIG_HOME", "config"},
                                             {"XDG_STATE_HOME", "state"},
                                             {"XDG_CACHE_HOME", "cache"}};

    home = g_dir_make_tmp("panelbench-test-XXXXXX", NULL);
    g_assert_nonnull(home);
    atexit(remove_home);
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *path = g_build_filename(home, folders[i][1], NULL);
        g_setenv(folders[i][0], path, TRUE);
    }
    g_test_init(argc, argv, NULL);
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
    char *path = g_build_filename(home, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;

    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    remove(path); /* GLib 2.74 does not truncate when it writes in place */
    g_file_set_contents_full(path, contents, length, G_FILE_SET_CONTENTS_NONE, 0600, &error);
    g_assert_no_error(error);
    return path;
}
