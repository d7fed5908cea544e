#include "formats/picture/spec.h"
#include "support/configs.h"

static void test_round_trip(void)
{
    g_autoptr(GRand) rand = pb_test_rand_new();
    size_t count;
    const PbPattern *patterns = pb_patterns(&count);

    for (size_t i = 0; i < 10 * count; i++) {
        const PbPattern *pattern = &patterns[i % count];
        PbPicture picture = pb_picture_of(pattern), parsed;
        for (int p = 0; pattern->parameters[p].name != NULL; p++)
            picture.values[p] =
                g_rand_int_range(rand, pattern->parameters[p].lowest, pattern->parameters[p].highest + 1);
        picture.scroll_px = g_rand_int_range(rand, -2, 3);

        g_autofree char *spec = pb_picture_to_spec(&picture);
        g_assert_true(pb_picture_parse(spec, &parsed, NULL));
        g_assert_true(parsed.pattern == pattern);
        g_assert_cmpmem(parsed.values, sizeof parsed.values, picture.values, sizeof picture.values);
        g_assert_cmpint(parsed.scroll_px, ==, picture.scroll_px);
    }
}

static void test_as_people_type(void)
{
    PbPicture picture;
    g_assert_true(pb_picture_parse(" Checker: Size = 8, ", &picture, NULL));
    g_autofree char *spec = pb_picture_to_spec(&picture);
    g_assert_cmpstr(spec, ==, "checker:size=8");
}

static void test_errors(void)
{
    static const char *const cases[][2] = {
        {"cheker", "Did you mean “checker”?"},
        {"checker:sise=2", "Did you mean “size”?"},
        {"checker:size=0", "must be 1 to"},
        {"checker:size", "must be 1 to"},
        {"white:x=1", "It has: "},
        {"", "There are: "},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        PbPicture picture;
        g_assert_false(pb_picture_parse(cases[i][0], &picture, &error));
        pb_assert_contains(error->message, cases[i][1]);
    }
}

static void test_for_config(void)
{
    g_autoptr(PbConfig) config = pb_test_config("M220Z1-L01");
    pb_test_assign(config, "link.mapping=jeida-18 link.count=1");
    PbPicture picture = pb_picture_for_config(pb_pattern_find("label"), config);
    pb_assert_contains(picture.text, "M220Z1-L01\n1680x1050");
    g_assert_cmpint(picture.link.mapping, ==, PB_MAPPING_VESA_24);
    g_assert_cmpint(picture.link.count, ==, 2);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/spec/round-trip", test_round_trip);
    g_test_add_func("/spec/as-people-type", test_as_people_type);
    g_test_add_func("/spec/errors", test_errors);
    g_test_add_func("/spec/for-config", test_for_config);
    return g_test_run();
}
