/* Runs a fuzz target over the files in the folders that it is given, and over seeded mutations of them. */
#include "fuzz/fuzz.h"
#include "support/support.h"

enum {
    MUTATIONS = 10
};

static void replay(const char *path, GRand *rand)
{
    g_autofree char *contents = NULL;
    gsize length;

    g_test_message("%s", path);
    g_assert_true(g_file_get_contents(path, &contents, &length, NULL));
    for (int i = 0; i <= MUTATIONS; i++) {
        g_autofree guint8 *copy = g_memdup2(contents, length);
        if (i > 0 && length > 0)
            copy[g_rand_int_range(rand, 0, (int)length)] ^= 1 << g_rand_int_range(rand, 0, 8);
        LLVMFuzzerTestOneInput(copy, length);
    }
}

static void test_folders(gconstpointer folders)
{
    g_autoptr(GRand) rand = pb_test_rand_new();
    int n_files = 0;

    for (char *const *folder = folders; *folder != NULL; folder++) {
        g_autoptr(GDir) listing = g_dir_open(*folder, 0, NULL);
        for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL; n_files++) {
            g_autofree char *path = g_build_filename(*folder, name, NULL);
            replay(path, rand);
        }
    }
    g_assert_cmpint(n_files, >, 0);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_data_func("/fuzz/replay", argv + 1, test_folders);
    return g_test_run();
}
