#include "device/controller/picture.h"

#include <glib/gi18n.h>
#include <lz4.h>

#include "device/controller/requests.h"
#include "device/error.h"

#define BULK_TIMEOUT_MS 3000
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
    gsize line_size = (gsize)frame->width * 4;
    PbGudBuffer buffer = {0, top, frame->width, lines, (guint32)(line_size * lines)};
    g_autofree char *raw = g_malloc(buffer.length), *packed = g_malloc(buffer.length);
    for (int line = 0; line < lines; line++)
        memcpy(raw + line * line_size, pb_frame_row(frame, top + line), line_size);

    /* LZ4 gives 0 where the result would not be smaller. */
    if (target->descriptor.compression & PB_GUD_COMPRESSION_LZ4)
        buffer.compressed_length =
            LZ4_compress_default(raw, packed, (int)buffer.length, (int)buffer.length - 1);
    buffer.compression = buffer.compressed_length > 0 ? PB_GUD_COMPRESSION_LZ4 : 0;

    PbPacket packet;
    packet.length = pb_gud_encode_buffer(&buffer, packet.data);
    return pb_request_set(transport, PB_GUD_SET_BUFFER, 0, &packet, cancellable, error) &&
           transport->ops->bulk_out(transport, (guint8 *)(buffer.compression ? packed : raw),
                                    buffer.compression ? buffer.compressed_length : buffer.length,
                                    BULK_TIMEOUT_MS, cancellable, error);
}

gboolean pb_picture_send(PbTransport *transport, const PbPictureTarget *target, const PbFrame *frame,
                         GCancellable *cancellable, GError **error)
{
    guint32 stated = target->descriptor.max_buffer_size;
    int lines = (int)(stated > 0 ? MIN(stated, STRIP_MAX_BYTES) : STRIP_MAX_BYTES) / (frame->width * 4);
    if (lines == 0)
        return pb_device_fail(error, PB_DEVICE_ERROR_UNSUPPORTED,
                              _("The board’s buffer is too small for one line of %d pixels."), frame->width);
    if (!commit_state(transport, &target->mode, cancellable, error))
        return FALSE;

    for (int top = 0; top < frame->height; top += lines) {
        if (target->keep_alive && !pb_request_set(transport, PB_WIRE_KEEP_ALIVE, 0, NULL, cancellable, error))
            return FALSE;
        if (!send_strip(transport, target, frame, top, MIN(lines, frame->height - top), cancellable, error))
            return FALSE;
    }
    return TRUE;
}
