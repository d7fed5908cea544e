/* The virtual board on a machine whose disk is slower than the watchdog. */
#include <unistd.h>

#include "fixture.h"
#include "support/support.h"

static gint64 clock_us;

/* These two replace the libraries' own. */
gint64 g_get_monotonic_time(void)
{
    return clock_us;
}

int fsync(int fd)
{
    clock_us += (gint64)2 * PB_WATCHDOG_MS * 1000;
    return 0;
}

static void test_watchdog_ignores_saving(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PbConfig) config = pb_test_led_config();
    g_autoptr(PbDevice) device = pb_device_open("virtual", NULL, &error);
    PbDeviceStatus status;
    pb_assert_ok(pb_device_push(device, config, NULL, NULL, &error));
    gint64 before_us = clock_us;
    pb_assert_ok(pb_device_begin_power_on(device, PB_POWER_WHILE_WATCHED, NULL, &error));
    g_assert_cmpint(clock_us, >, before_us);

    clock_us += G_USEC_PER_SEC;
    pb_assert_ok(pb_device_status(device, &status, NULL, &error));
    g_assert_cmpint(status.stage, ==, PB_STAGE_ON);
    clock_us += (gint64)2 * PB_WATCHDOG_MS * 1000;
    pb_assert_ok(pb_device_status(device, &status, NULL, &error));
    g_assert_cmpint(status.stage, ==, PB_STAGE_OFF);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/slow-disk/watchdog-ignores-saving", test_watchdog_ignores_saving);
    return g_test_run();
}
