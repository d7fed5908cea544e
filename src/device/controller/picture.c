#include "device/controller/picture.h"

#include <glib/gi18n.h>

#include "device/controller/requests.h"
#include "device/error.h"
#include "device/gud/pixels.h"

/* Small enough to go well within the watchdog's time at full speed. */
#define STRIP_MAX_BYTES (512 * 1024)

static gboolean commit_state(PbTransport *transport, const PbGudMode *mode, GCancellable *cancellable,
                             GError **error)
{
    PbGudState state = {.mode = *mode, .format = PB_GUD_FORMAT_XRGB8888};
    PbPacket packet;
    packet.length = pb_gud_encode_state(&state, packet.data);
    return pb_request_set(transport, PB_GUD_SET_STATE_CHECK, 0, &packet, cancellable, error) &&
           pb_request_set(transport, PB_GUD_SET_STATE_COMMIT, 0, NULL, cancellable, error);
}

static gboolean send_strip(PbTransport *transport, const PbPictureTarget *target, const PbFrame *frame,
                           int top, int lines, GCancellable *cancellable, GError **error)
{
    const PbGudFormat *format = pb_gud_best_format(&(guint8){PB_GUD_FORMAT_XRGB8888}, 1);
    gboolean lz4 = (target->descriptor.compression & PB_GUD_COMPRESSION_LZ4) != 0;
    PbGudBuffer buffer;
    g_autoptr(GBytes) strip = pb_gud_pack_strip(frame, format, top, lines, lz4, &buffer);
    PbPacket packet;
    packet.length = pb_gud_encode_buffer(&buffer, packet.data);
    return pb_request_set(transport, PB_GUD_SET_BUFFER, 0, &packet, cancellable, error) &&
           transport->ops->bulk_out(transport, g_bytes_get_data(strip, NULL), g_bytes_get_size(strip),
                                    PB_BULK_TIMEOUT_MS, cancellable, error);
}

gboolean pb_picture_send(PbTransport *transport, const PbPictureTarget *target, const PbFrame *frame,
                         guint32 *n_strips, GCancellable *cancellable, GError **error)
{
    guint32 stated = target->descriptor.max_buffer_size;
    int lines = (int)(stated > 0 ? MIN(stated, STRIP_MAX_BYTES) : STRIP_MAX_BYTES) / (frame->width * 4);
    if (lines == 0)
        return pb_device_fail(error, PB_DEVICE_ERROR_UNSUPPORTED,
                              _("The board’s buffer is too small for one line of %d pixels."), frame->width);
    if (!commit_state(transport, &target->mode, cancellable, error))
        return FALSE;

    *n_strips = (frame->height + lines - 1) / lines;
    for (int top = 0; top < frame->height; top += lines) {
        if (target->keep_alive && !pb_request_set(transport, PB_WIRE_KEEP_ALIVE, 0, NULL, cancellable, error))
            return FALSE;
        if (!send_strip(transport, target, frame, top, MIN(lines, frame->height - top), cancellable, error))
            return FALSE;
    }
    return TRUE;
}
