#include "core/installation.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "build-info.h"

char *pb_installed_folder(const char *installed, const char *in_build)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *build = g_canonicalize_filename("../../..", program ? program : "/");
    g_autofree char *marker = g_build_filename(build, "meson-info", NULL);

    return g_file_test(marker, G_FILE_TEST_IS_DIR) ? g_build_filename(build, in_build, NULL)
                                                   : g_strdup(installed);
}

void pb_language_init(void)
{
    g_autofree char *folder = pb_installed_folder(PB_LOCALE_DIR, "po");

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
