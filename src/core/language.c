#include "core/language.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "build-info.h"

void pb_language_init(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *build = g_canonicalize_filename("../../..", program ? program : "/");
    g_autofree char *marker = g_build_filename(build, "meson-info", NULL),
                    *built = g_build_filename(build, "po", NULL);

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, g_file_test(marker, G_FILE_TEST_IS_DIR) ? built : PB_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
