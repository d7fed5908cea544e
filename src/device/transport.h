/* USB transfers to one interface of one board, real or emulated. */
#pragma once

#include <gio/gio.h>

#define PB_SETUP_IN 0x80 /* in `type` */

typedef struct {
    guint8 type, request;
    guint16 value, index;
} PbSetup;

typedef struct PbTransport PbTransport;

/* Each transfer gives up after `timeout_ms`. Errors are in PB_DEVICE_ERROR, and a stall is
 * PB_DEVICE_ERROR_REFUSED. Lengths come back as -1 on error. */
typedef struct {
    gssize (*control)(PbTransport *self, PbSetup setup, guint8 *data, gsize length, guint timeout_ms,
                      GCancellable *cancellable, GError **error);
    gboolean (*bulk_out)(PbTransport *self, const guint8 *data, gsize length, guint timeout_ms,
                         GCancellable *cancellable, GError **error);
    /* Running out of time is no error here: it gives what came, which may be nothing. */
    gssize (*bulk_in)(PbTransport *self, guint8 *data, gsize capacity, guint timeout_ms,
                      GCancellable *cancellable, GError **error);
    /* Moves an emulated board's manual clock on, and says whether it has one. May be NULL. */
    gboolean (*skip_time)(PbTransport *self, guint duration_ms);
    void (*close)(PbTransport *self);
} PbTransportOps;

struct PbTransport {
    const PbTransportOps *ops;
    guint8 interface;
};
