/* Updates on Linux, with real processes and files. */
#include <sys/wait.h>

#include "firmware/image-model.h"
#include "images.h"

#define PROGRAM g_test_get_filename(G_TEST_BUILT, "tests", "firmware", "launched", NULL)
#define STATUS_AT_END 7

/* `payload` NULL stands for the program itself. */
static void offer(const char *version, const char *payload)
{
    g_autoptr(GMappedFile) program = g_mapped_file_new(PROGRAM, FALSE, NULL);
    g_autoptr(GBytes) image = pb_test_image_wrap(
        PB_LINUX_IMAGE_MODEL, version, payload != NULL ? payload : g_mapped_file_get_contents(program),
        payload != NULL ? strlen(payload) : g_mapped_file_get_length(program));
    g_free(pb_test_write("next.dfu", g_bytes_get_data(image, NULL), (gssize)g_bytes_get_size(image)));
}

static void assert_starts(const char *timeout_ms, const char *expected, int expected_status)
{
    g_autofree char *marker = pb_test_write("marker", "", 0), *folder = g_path_get_dirname(marker);
    const char *argv[] = {PROGRAM, folder, timeout_ms, NULL};
    g_autofree char *out = NULL;
    int status;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, 0, NULL, NULL, &out, NULL, &status, NULL));
    g_assert_cmpstr(g_strchomp(out), ==, expected);
    g_assert_true(WIFEXITED(status));
    g_assert_cmpint(WEXITSTATUS(status), ==, expected_status);
}

static void assert_update(const char *version, const char *payload, const char *expected)
{
    offer(version, payload);
    assert_starts("60000", expected, STATUS_AT_END);
}

static void test_updates_and_rollbacks(void)
{
    pb_test_empty_home();
    assert_update("crash", NULL, "installed crash installed");
    assert_update("one", NULL, "installed one");
    assert_update("two", NULL, "one two");
    assert_update("crash", NULL, "two crash two");
    assert_update("quit", NULL, "two quit two");
    assert_update("noise", "no program", "two two");

    g_setenv("BROKEN_VERSION", "two", TRUE);
    assert_starts("60000", "two installed", STATUS_AT_END);
    g_unsetenv("BROKEN_VERSION");
    assert_starts("60000", "two", STATUS_AT_END);
}

static void test_hang(void)
{
    pb_test_empty_home();
    offer("hang", NULL);
    assert_starts("300", "installed installed", STATUS_AT_END);
}

static void test_signals_are_passed_on(void)
{
    pb_test_empty_home();
    offer("stop", NULL);
    assert_starts("60000", "installed stop", 128 + SIGTERM);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/launcher/updates-and-rollbacks", test_updates_and_rollbacks);
    g_test_add_func("/launcher/hang", test_hang);
    g_test_add_func("/launcher/signals-are-passed-on", test_signals_are_passed_on);
    return g_test_run();
}
