#include "firmware/linux/endpoints.h"

#include <errno.h>
#include <linux/usb/functionfs.h>
#include <pthread.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "firmware/linux/system.h"

#define CONTROL_MAX 4096 /* the kernel stalls longer requests */
#define READ_MAX 65536   /* the kernel needs this much in one piece */
#define WRITE_MAX 4096
#define SMALLEST_PACKET 64
#define PAUSE_US 10000
#define SETTLE_US G_USEC_PER_SEC

typedef enum {
    CONTROL,
    BULK_OUT,
    BULK_IN,
    N_THREADS
} Role;

struct PbEndpoints {
    const PbGadget *gadget;
    PbRunner *runner;
    PbKms *kms;
    PbEndpointHooks hooks;
    pthread_t threads[N_THREADS];
    gint stopping; /* atomic */

    /* Under the runner's lock. */
    gboolean reading; /* a bulk read is under way... */
    gboolean stale;   /* ...for a buffer that the host has abandoned */
    gboolean settled; /* the announced buffer has been waited for */
};

static gboolean running(PbEndpoints *self)
{
    return !g_atomic_int_get(&self->stopping);
}

/* The host sees a bulk transfer end before its thread does, so its next request could overtake the pixels. */
static void settle(PbEndpoints *self, const PbController *controller)
{
    gint64 until_us = g_get_monotonic_time() + SETTLE_US;
    while (!self->settled && pb_controller_bulk_out_wanted(controller) > 0 &&
           g_get_monotonic_time() < until_us)
        pb_runner_wait(self->runner, until_us);
    self->settled = TRUE;
}

/* A read that is sized for an abandoned buffer would swallow the next one. */
static void abandon_read(PbEndpoints *self)
{
    self->stale = self->reading;
    while (self->stale && running(self)) {
        pthread_kill(self->threads[BULK_OUT], SIGUSR1);
        pb_runner_wait(self->runner, g_get_monotonic_time() + PAUSE_US);
    }
}

static int display_request(PbEndpoints *self, const struct usb_ctrlrequest *setup, guint8 *data)
{
    guint16 value = GUINT16_FROM_LE(setup->wValue), length = GUINT16_FROM_LE(setup->wLength);
    PbController *controller = pb_runner_lock(self->runner);
    /* The status is read between a buffer's announcement and its pixels. */
    if (setup->bRequest != PB_GUD_GET_STATUS)
        settle(self, controller);
    if (setup->bRequest == PB_GUD_SET_BUFFER)
        self->settled = FALSE;

    gboolean was_receiving = pb_controller_bulk_out_wanted(controller) > 0;
    int result;
    if (setup->bRequestType & USB_DIR_IN)
        result = pb_controller_control_in(controller, setup->bRequest, value, data, length);
    else
        result = pb_controller_control_out(controller, setup->bRequest, value, data, length)
                     ? length
                     : PB_CONTROLLER_STALL;
    if (was_receiving &&
        (setup->bRequest == PB_GUD_SET_BUFFER || pb_controller_bulk_out_wanted(controller) == 0))
        abandon_read(self);
    pb_runner_unlock(self->runner);
    return result;
}

static gboolean is_for(const struct usb_ctrlrequest *setup, guint8 type, guint16 interface)
{
    return (setup->bRequestType & ~USB_DIR_IN) == (type | USB_RECIP_INTERFACE) &&
           GUINT16_FROM_LE(setup->wIndex) == interface && GUINT16_FROM_LE(setup->wLength) <= CONTROL_MAX;
}

/* FunctionFS stalls a request when asked for I/O in the wrong direction. */
static gboolean answer(int control, gboolean in, const guint8 *data, int result)
{
    guint8 nothing;
    if (in == (result >= 0))
        return write(control, data, (size_t)MAX(result, 0)) >= 0;
    return read(control, &nothing, 0) >= 0;
}

/* A transfer that fails was given up by the host, which needs no answer. */
static void handle_setup(PbEndpoints *self, const struct usb_ctrlrequest *setup)
{
    guint8 data[CONTROL_MAX];
    int control = self->gadget->control;
    guint16 length = GUINT16_FROM_LE(setup->wLength);
    gboolean in = (setup->bRequestType & USB_DIR_IN) != 0;
    gboolean dfu = is_for(setup, USB_TYPE_CLASS, PB_WIRE_DFU_INTERFACE) ||
                   is_for(setup, USB_TYPE_VENDOR, PB_WIRE_DFU_INTERFACE);
    if (!dfu && !is_for(setup, USB_TYPE_VENDOR, PB_WIRE_DISPLAY_INTERFACE)) {
        answer(control, in, data, PB_CONTROLLER_STALL);
        return;
    }

    /* Reading a request's data also acknowledges it. */
    gboolean acknowledged = !in && length > 0;
    if (acknowledged && read(control, data, length) != length)
        return;
    int result =
        dfu ? self->hooks.dfu_request(self->hooks.data, setup, data) : display_request(self, setup, data);
    if (!acknowledged)
        answer(control, in, data, result);
    if (dfu)
        self->hooks.dfu_answered(self->hooks.data);
}

static void handle_host_gone(PbEndpoints *self)
{
    pb_controller_host_gone(pb_runner_lock(self->runner));
    pb_runner_unlock(self->runner);
    self->hooks.host_gone(self->hooks.data);
}

static void *serve_control(void *data)
{
    PbEndpoints *self = data;
    g_autoptr(GError) error = NULL;
    while (running(self) && error == NULL) {
        struct usb_functionfs_event event;
        if (read(self->gadget->control, &event, sizeof event) < 0) {
            if (errno != EINTR && errno != EIDRM)
                pb_linux_fail_errno(&error, self->gadget->mount_point);
        } else if (event.type == FUNCTIONFS_SETUP) {
            handle_setup(self, &event.u.setup);
        } else if (event.type != FUNCTIONFS_SUSPEND && event.type != FUNCTIONFS_RESUME) {
            /* "Enable" too: the kernel drops an unread "disable" when one follows it. */
            handle_host_gone(self);
        }
    }
    if (error != NULL)
        self->hooks.failed(self->hooks.data, error);
    return NULL;
}

/* Waits for a host to enable the endpoint. 0 if interrupted. */
static gsize packet_size(int endpoint)
{
    struct usb_endpoint_descriptor descriptor;
    return ioctl(endpoint, FUNCTIONFS_ENDPOINT_DESC, &descriptor) == 0
               ? GUINT16_FROM_LE(descriptor.wMaxPacketSize)
               : 0;
}

/* GUD ends no buffer with an empty packet, so a read must not ask for more packets than are to come. With
 * no buffer announced it asks for one: either the start of the next buffer, or stray data to drop. */
static gboolean receive(PbEndpoints *self, guint8 *data, gsize packet)
{
    PbController *controller = pb_runner_lock(self->runner);
    gsize wanted = CLAMP(pb_controller_bulk_out_wanted(controller), 1, READ_MAX);
    self->reading = TRUE;
    pb_runner_unlock(self->runner);

    gssize length = read(self->gadget->bulk_out, data, (wanted + packet - 1) / packet * packet);

    pb_runner_lock(self->runner);
    gboolean drawn = length > 0 && !self->stale && pb_controller_bulk_out(controller, data, (gsize)length) &&
                     pb_controller_bulk_out_wanted(controller) == 0;
    self->reading = self->stale = FALSE;
    pb_runner_unlock(self->runner);
    if (drawn)
        pb_kms_flush(self->kms);
    return length >= 0;
}

static void *serve_bulk_out(void *data)
{
    PbEndpoints *self = data;
    g_autofree guint8 *buffer = g_malloc(READ_MAX);
    while (running(self)) {
        gsize packet = packet_size(self->gadget->bulk_out);
        if (packet == 0 || !receive(self, buffer, packet))
            g_usleep(PAUSE_US);
    }
    return NULL;
}

/* The host's read ends only with a short packet, so a whole number of packets goes in two writes. */
static gboolean send_records(int endpoint, const guint8 *data, gsize length)
{
    gsize tail = length % SMALLEST_PACKET == 0 ? 1 : 0;
    return write(endpoint, data, length - tail) >= 0 &&
           (tail == 0 || write(endpoint, data + length - 1, 1) >= 0);
}

static void *serve_bulk_in(void *data)
{
    PbEndpoints *self = data;
    guint8 records[WRITE_MAX];
    while (running(self)) {
        PbController *controller = pb_runner_lock(self->runner);
        gsize length;
        while ((length = pb_controller_bulk_in(controller, records, sizeof records)) == 0 && running(self))
            pb_runner_wait(self->runner, g_get_monotonic_time() + G_USEC_PER_SEC);
        pb_runner_unlock(self->runner);
        if (length > 0 && !send_records(self->gadget->bulk_in, records, length))
            g_usleep(PAUSE_US);
    }
    return NULL;
}

static void on_interrupt(int number)
{
}

PbEndpoints *pb_endpoints_start(const PbGadget *gadget, PbRunner *runner, PbKms *kms,
                                const PbEndpointHooks *hooks)
{
    void *(*const serve[N_THREADS])(void *) = {serve_control, serve_bulk_out, serve_bulk_in};
    PbEndpoints *self = g_new(PbEndpoints, 1);
    *self = (PbEndpoints){.gadget = gadget, .runner = runner, .kms = kms, .hooks = *hooks};
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_interrupt}, NULL);

    pb_runner_lock(runner);
    for (int role = 0; role < N_THREADS; role++)
        if (pthread_create(&self->threads[role], NULL, serve[role], self) != 0)
            g_error("Out of threads");
    pb_runner_unlock(runner);
    return self;
}

void pb_endpoints_stop(PbEndpoints *endpoints)
{
    g_atomic_int_set(&endpoints->stopping, TRUE);
    for (int role = 0; role < N_THREADS; role++) {
        /* Repeated, since a signal just before a transfer starts does not end it. */
        while (pthread_tryjoin_np(endpoints->threads[role], NULL) == EBUSY) {
            pthread_kill(endpoints->threads[role], SIGUSR1);
            pb_runner_lock(endpoints->runner);
            pb_runner_unlock(endpoints->runner);
            g_usleep(PAUSE_US);
        }
    }
    g_free(endpoints);
}
