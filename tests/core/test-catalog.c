#include "core/catalog.h"
#include "support/support.h"

static void add_user_file(const char *name, const char *id, int hactive)
{
    g_autofree char *path = g_strconcat("data/panelbench/panels/", name, NULL);
    g_autofree char *text = g_strdup_printf(
        "{\"id\": \"%s\", \"timing\": {\"hactive\": %d, \"vactive\": 480}, \"link\": {\"count\": 1}}", id,
        hactive);

    g_free(pb_test_write(path, text, -1));
}

static void test_users_panels(void)
{
    pb_test_empty_home();
    add_user_file("a.json", "Mine", 800);
    add_user_file("b.json", "Broken", -1);
    add_user_file("c.json", "m220z1-l01", 640);
    add_user_file("d.json", "MINE", 720);
    add_user_file("notes.txt", "Ignored", -1);

    g_autoptr(PbCatalog) catalog = pb_catalog_new();
    g_autoptr(PbPanel) mine = pb_catalog_load(catalog, "mine", NULL);
    g_autoptr(PbPanel) replaced = pb_catalog_load(catalog, "M220Z1-L01", NULL);
    g_autoptr(PbPanel) shipped = pb_catalog_load(catalog, "v296w1-l01", NULL);
    const GPtrArray *problems = pb_catalog_problems(catalog);

    g_assert_cmpint(mine->timing.hactive, ==, 800);
    g_assert_cmpint(replaced->timing.hactive, ==, 640);
    g_assert_cmpint(shipped->timing.vactive, ==, 768);
    g_assert_cmpuint(problems->len, ==, 2);
    pb_assert_contains(problems->pdata[0], "b.json: timing.hactive");
    pb_assert_contains(problems->pdata[1], "already used");
}

static void test_search(void)
{
    PbCatalogEntry entry = {"AB-12",         "Müller Glas", "", 1280, 800, 2, 10.1, PB_MAPPING_VESA_24,
                            PB_BACKLIGHT_LED};

    g_assert_true(pb_catalog_entry_matches(&entry, ""));
    g_assert_true(pb_catalog_entry_matches(&entry, "MÜLLER  1280x800 dual 10.1” vesa led"));
    g_assert_false(pb_catalog_entry_matches(&entry, "ab-12 single"));
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/catalog/users-panels", test_users_panels);
    g_test_add_func("/catalog/search", test_search);
    return g_test_run();
}
