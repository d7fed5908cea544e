/* A controller without hardware, whose version says how it behaves. Usage: launched FOLDER TIMEOUT-MS
 * It prints each start. While FOLDER/next.dfu exists, it flashes that and restarts. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "firmware/linux/update/update.h"
#include "images.h"

int main(int argc, char **argv)
{
    g_autoptr(PbUpdate) update = pb_update_start(argv[1], argv, g_ascii_strtoull(argv[2], NULL, 10), NULL);
    PbDfu *dfu = pb_update_dfu(update);
    const char *version = dfu->report.running_version;
    if (g_str_equal(version, "hang"))
        pause();
    g_print("%s ", dfu->running == PB_AREA_FACTORY ? "installed" : version);
    if (g_str_equal(version, "crash") || g_strcmp0(g_getenv("BROKEN_VERSION"), version) == 0)
        kill(getpid(), SIGKILL);
    if (g_str_equal(version, "quit"))
        return 0;
    g_assert_true(pb_update_confirm(update, NULL));

    g_autofree char *path = g_build_filename(argv[1], "next.dfu", NULL);
    char *contents;
    gsize length;
    if (g_file_get_contents(path, &contents, &length, NULL)) {
        g_autoptr(GBytes) image = g_bytes_new_take(contents, length);
        g_assert_cmpint(pb_test_download(dfu, image, PB_DFU_TRANSFER_SIZE, G_MAXUINT), ==, PB_DFU_OK);
        unlink(path);
        pb_update_restart(update);
    }
    if (g_str_equal(version, "stop")) {
        kill(getppid(), SIGTERM);
        pause();
    }
    return 7;
}
