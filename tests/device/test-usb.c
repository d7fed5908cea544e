/* The libusb transport, against a stand-in for libusb. */
#include <libusb.h>

#include "device/run.h"
#include "fake-libusb.h"
#include "fixture.h"
#include "support/support.h"

static void test_choosing(void)
{
    static const struct {
        PbFakeUsb bus;
        const char *spec;
        int code; /* -1 if it opens */
        const char *says;
    } cases[] = {
        {{0}, NULL, PB_DEVICE_ERROR_NOT_FOUND, "No board"},
        {{1}, NULL, -1, "usb:A"},
        {{1}, "usb:B", PB_DEVICE_ERROR_NOT_FOUND, "These are: usb:A"},
        {{2}, "usb", PB_DEVICE_ERROR_NOT_FOUND, "usb:A, usb:B"},
        {{2}, "usb:B", -1, "usb:B"},
        {{1, .open_error = LIBUSB_ERROR_ACCESS}, NULL, PB_DEVICE_ERROR_DENIED, "udev"},
        {{1, .claim_error = LIBUSB_ERROR_BUSY}, NULL, PB_DEVICE_ERROR_BUSY, "Another program"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        pb_fake_usb = cases[i].bus;
        g_autoptr(GPtrArray) infos = pb_devices_list();
        g_autoptr(PbDevice) device = pb_device_open(cases[i].spec, NULL, &error);
        g_assert_cmpuint(infos->len, ==, cases[i].bus.n_boards + 1);
        g_assert_cmpint(error != NULL ? error->code : -1, ==, cases[i].code);
        pb_assert_contains(error != NULL ? error->message : pb_device_info(device)->spec, cases[i].says);
    }
}

static void test_a_run_then_trouble(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(PbConfig) config = pb_test_led_config();
    pb_fake_usb = (PbFakeUsb){1};
    g_autoptr(PbDevice) device = pb_device_open("usb", NULL, &error);
    g_assert_null(pb_device_read(device, NULL, &error));
    g_assert_error(error, PB_DEVICE_ERROR, PB_DEVICE_ERROR_EMPTY);
    g_clear_error(&error);

    g_autoptr(PbRunResult) result = pb_device_run(device, &(PbRunRequest){config, NULL, 0.1}, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpfloat_with_epsilon(g_array_index(result->readings, PbReading, 0).mean, 3.3, 0.02);

    pb_fake_usb.cancel_when_stuck = cancellable;
    g_assert_null(pb_device_poll(device, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);

    pb_fake_usb = (PbFakeUsb){.unplugged = TRUE};
    g_assert_null(pb_device_poll(device, NULL, &error));
    g_assert_error(error, PB_DEVICE_ERROR, PB_DEVICE_ERROR_GONE);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/usb/choosing", test_choosing);
    g_test_add_func("/usb/a-run-then-trouble", test_a_run_then_trouble);
    return g_test_run();
}
