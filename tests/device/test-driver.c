/* The driver against a board that misbehaves or can do less. */
#include "core/error.h"
#include "device/controller/controller.h"
#include "device/controller/fields.h"
#include "device/protection.h"
#include "fixture.h"
#include "support/support.h"
#include "virtual/transport.h"

typedef enum {
    MISHAP_TIME_OUT,
    MISHAP_STALL,
    MISHAP_SHORT,
    MISHAP_GARBAGE,
    N_MISHAPS
} Mishap;

typedef struct {
    PbTransport transport;
    PbTransport *inner;
    Mishap mishap;
    int countdown; /* control transfers until the mishap */
    gsize bulk_bytes;
} Cable;

static gssize control(PbTransport *transport, PbSetup setup, guint8 *data, gsize length, guint timeout_ms,
                      GCancellable *cancellable, GError **error)
{
    Cable *self = (Cable *)transport;
    gboolean now = self->countdown-- == 0;
    g_assert_cmpuint(timeout_ms, >, 0);
    if (now && self->mishap <= MISHAP_STALL) {
        pb_device_fail(error,
                       self->mishap == MISHAP_STALL ? PB_DEVICE_ERROR_REFUSED : PB_DEVICE_ERROR_TIMED_OUT,
                       "injected");
        return -1;
    }
    gssize done = self->inner->ops->control(self->inner, setup, data, length, timeout_ms, cancellable, error);
    if (now && done > 0 && self->mishap == MISHAP_GARBAGE && (setup.type & PB_SETUP_IN))
        memset(data, 0xee, (gsize)done);
    return now && done > 0 && self->mishap == MISHAP_SHORT ? done - 1 : done;
}

static gboolean bulk_out(PbTransport *transport, const guint8 *data, gsize length, guint timeout_ms,
                         GCancellable *cancellable, GError **error)
{
    Cable *self = (Cable *)transport;
    self->bulk_bytes += length;
    return self->inner->ops->bulk_out(self->inner, data, length, timeout_ms, cancellable, error);
}

static void close_cable(PbTransport *transport)
{
    PbTransport *inner = ((Cable *)transport)->inner;
    inner->ops->close(inner);
}

static PbDevice *open_through(Cable *cable, Mishap mishap, int countdown, GError **error)
{
    static const PbTransportOps ops = {control, bulk_out, NULL, NULL, close_cable};
    PbVirtualOptions options = {.power_cycle = TRUE, .manual_clock = TRUE};
    *cable = (Cable){{&ops}, pb_virtual_transport_new(&options), mishap, countdown};
    return pb_controller_device_open(&cable->transport, pb_device_info_new("test", "Test", "", TRUE), NULL,
                                     error);
}

static void test_mishap_at_every_transfer(void)
{
    g_autoptr(PbConfig) config = pb_test_led_config();
    for (Mishap mishap = 0; mishap < N_MISHAPS; mishap++) {
        for (int at = 0;; at++) {
            Cable cable;
            g_autoptr(GError) error = NULL;
            g_autoptr(PbDevice) device = open_through(&cable, mishap, at, &error);
            gboolean pushed = device != NULL && pb_device_push(device, config, NULL, NULL, &error);
            if (cable.countdown >= 0) {
                g_assert_true(pushed);
                g_assert_cmpint(at, >, 10);
                break;
            }
            g_assert_true(pushed == (error == NULL));
            if (!pushed) {
                g_assert_cmpuint(error->domain, ==, PB_DEVICE_ERROR);
                continue;
            }
            g_assert_cmpint(mishap, >, MISHAP_STALL);
            g_autoptr(PbConfig) held = pb_device_read(device, NULL, &error);
            g_assert_no_error(error);
            g_assert_true(pb_config_equal(held, config));
        }
    }
}

static void test_pictures_are_compressed_where_that_helps(void)
{
    Cable cable;
    g_autoptr(GError) error = NULL;
    g_autoptr(GRand) rand = pb_test_rand_new();
    g_autoptr(PbConfig) config = pb_test_led_config();
    g_autoptr(PbFrame) noise = pb_frame_new(320, 240), wrong = pb_frame_new(321, 240);
    g_autoptr(PbDevice) device = open_through(&cable, MISHAP_STALL, -1, &error);
    gsize raw_size = noise->stride * noise->height;
    for (gsize i = 0; i < raw_size; i++)
        noise->pixels[i] = (guint8)g_rand_int(rand);

    pb_assert_ok(pb_device_push(device, config, NULL, NULL, &error));
    pb_assert_ok(pb_device_show_frame(device, noise, NULL, &error));
    g_assert_cmpuint(cable.bulk_bytes, ==, raw_size);
    pb_assert_ok(pb_device_show_pattern(device, pb_pattern_find("color-bars"), NULL, &error));
    g_assert_cmpuint(cable.bulk_bytes - raw_size, <, raw_size / 20);

    g_assert_false(pb_device_show_frame(device, wrong, NULL, &error));
    pb_assert_contains(error->message, "321×240");
}

static void test_a_lesser_board(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PbConfig) config = pb_test_recommended("M220Z1-L01");
    PbWireCapabilities capabilities;
    PbWireConfig wire;
    pb_wire_capabilities_init(&capabilities, 200000000, 1920, 1200);

    pb_assert_ok(pb_wire_from_config(config, &capabilities, &wire, &error));
    g_assert_cmpuint(wire.value[PB_WIRE_HACTIVE], ==, 1680);
    g_assert_cmpuint(wire.value[PB_WIRE_VCC_MV], ==, PB_WIRE_UNSET);
    g_assert_cmpuint(wire.limit[PB_WIRE_PIXEL_CLOCK_HZ].max, ==, 149000000);

    config->link.swap = TRUE;
    g_assert_false(pb_wire_from_config(config, &capabilities, &wire, &error));
    pb_assert_contains(error->message, "link.swap");
    g_clear_error(&error);

    pb_wire_fix(&capabilities, PB_WIRE_MAPPING, PB_WIRE_JEIDA_24);
    g_assert_false(pb_wire_from_config(config, &capabilities, &wire, &error));
    g_assert_error(error, PB_DEVICE_ERROR, PB_DEVICE_ERROR_UNSUPPORTED);
    pb_assert_contains(error->message, "fixed at jeida-24");
}

static void test_thresholds_follow_the_sheet(void)
{
    g_autoptr(PbConfig) config = pb_test_recommended("CLAA170EA10");
    PbThresholds thresholds = pb_thresholds_for(config);
    g_assert_cmpfloat(thresholds.deep_dip_v, ==, 3.6);
    g_assert_cmpfloat(thresholds.dip_time_ms, ==, 10);
    g_assert_cmpfloat_with_epsilon(thresholds.overcurrent_ma, 1.5 * 950, 5);
    g_assert_cmpfloat(thresholds.inrush_ma, >, 3000);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/driver/mishap-at-every-transfer", test_mishap_at_every_transfer);
    g_test_add_func("/driver/compression", test_pictures_are_compressed_where_that_helps);
    g_test_add_func("/driver/lesser-board", test_a_lesser_board);
    g_test_add_func("/driver/thresholds", test_thresholds_follow_the_sheet);
    return g_test_run();
}
