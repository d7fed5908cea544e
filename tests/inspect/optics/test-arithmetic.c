#include "inspect/optics/arithmetic.h"
#include "inspect/optics/response.h"
#include "support/support.h"

#define assert_near(found, expected) g_assert_cmpfloat_with_epsilon(found, expected, 1e-6)

static void test_luminance(void)
{
    double points[] = {200, 240, 250, 230, 220};

    assert_near(pb_optics_average(points, 5), 228);
    assert_near(pb_optics_uniformity(PB_UNIFORMITY_MAX_OVER_MIN, points, 5), 1.25);
    assert_near(pb_optics_uniformity(PB_UNIFORMITY_MIN_OVER_MAX_PERCENT, points, 5), 80);
    points[3] = PB_ABSENT;
    g_assert_false(pb_given(pb_optics_uniformity(PB_UNIFORMITY_MAX_OVER_MIN, points, 5)));
    assert_near(pb_optics_contrast(300, 0.6), 500);
    g_assert_false(pb_given(pb_optics_contrast(300, 0)));
    assert_near(pb_optics_crosstalk_percent(50, 49), 2);
}

static void test_color_and_gamma(void)
{
    const PbPoint srgb[] = {{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}};
    double grays[PB_GAMMA_STEPS];

    g_assert_cmpfloat_with_epsilon(pb_optics_gamut_percent(srgb), 70.8, 0.05);
    for (int i = 0; i < PB_GAMMA_STEPS; i++)
        grays[i] = 0.5 + 250 * pow(i < 16 ? i * 16 / 255.0 : 1, 2.2);
    assert_near(pb_optics_gamma(grays), 2.2);
    grays[4] = PB_ABSENT;
    g_assert_false(pb_given(pb_optics_gamma(grays)));
}

static void test_angles(void)
{
    const double angles[] = {0, 70, 80}, contrasts[] = {500, 14, 4};
    const double first[] = {150, 100}, second[] = {100, 25}, missing[] = {1, PB_ABSENT};
    gboolean at_least;

    assert_near(pb_optics_viewing_angle_deg(angles, contrasts, 3, &at_least), 74);
    g_assert_false(at_least);
    assert_near(pb_optics_viewing_angle_deg(angles, contrasts, 2, &at_least), 70);
    g_assert_true(at_least);
    assert_near(pb_optics_tco_uniformity(first, second), 2.75);
    assert_near(pb_optics_tco_contrast(first, second), 0.2);
    g_assert_false(pb_given(pb_optics_tco_contrast(first, missing)));
}

/* An exponential takes ln 9 time constants from 10 to 90 %. */
static void test_response(void)
{
    g_autoptr(GRand) rand = pb_test_rand_new();
    double times[3000], levels[3000];

    for (int i = 0; i < 3000; i++) {
        double t = times[i] = i * 0.05;
        levels[i] = t < 50 ? 0 : t < 100 ? 1 - exp((50 - t) / 3) : exp(100 - t);
        levels[i] += g_rand_double_range(rand, -0.02, 0.02);
    }
    PbResponse white = pb_optics_response(times, levels, 3000, PB_NORMALLY_WHITE);
    g_assert_cmpfloat_with_epsilon(white.rise_ms, log(9), 0.2);
    g_assert_cmpfloat_with_epsilon(white.fall_ms, 3 * log(9), 0.4);
    assert_near(pb_optics_response(times, levels, 3000, PB_NORMALLY_BLACK).rise_ms, white.fall_ms);
    g_assert_false(pb_given(pb_optics_response(times, levels, 900, PB_NORMALLY_WHITE).rise_ms));
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/optics/luminance", test_luminance);
    g_test_add_func("/optics/color-and-gamma", test_color_and_gamma);
    g_test_add_func("/optics/angles", test_angles);
    g_test_add_func("/optics/response", test_response);
    return g_test_run();
}
