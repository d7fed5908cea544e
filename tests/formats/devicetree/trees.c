#include "trees.h"

PbImport *import_tree(const void *data, gsize size, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    return pb_import_bytes(bytes, error);
}

PbImport *import_source(const char *text)
{
    g_autoptr(GError) error = NULL;
    PbImport *import = import_tree(text, strlen(text), &error);
    g_assert_no_error(error);
    g_assert_cmpstr(import->format, ==, "dts");
    return import;
}

const PbImportedMode *mode_at(const PbImport *import, guint index)
{
    g_assert_cmpuint(index, <, import->modes->len);
    return import->modes->pdata[index];
}

char *read_board(void)
{
    char *text;
    const char *path = g_test_get_filename(G_TEST_DIST, "tests/formats/devicetree/board.dts", NULL);
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}
