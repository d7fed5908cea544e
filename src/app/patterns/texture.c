#include "app/patterns/texture.h"

GdkTexture *pb_texture_new_for_frame(const PbFrame *frame)
{
    /* GTK 4.8 has no format with an unused byte, so that byte becomes an opaque alpha. */
    size_t row_bytes = (size_t)frame->width * 4, size = row_bytes * (size_t)frame->height;
    guint32 *pixels = g_malloc(size);
    for (int y = 0; y < frame->height; y++)
        memcpy(pixels + (size_t)y * (size_t)frame->width, pb_frame_row(frame, y), row_bytes);
    for (size_t i = 0; i < size / 4; i++)
        pixels[i] |= GUINT32_TO_LE(0xff000000);
    g_autoptr(GBytes) bytes = g_bytes_new_take(pixels, size);
    return gdk_memory_texture_new(frame->width, frame->height, GDK_MEMORY_B8G8R8A8_PREMULTIPLIED, bytes,
                                  row_bytes);
}
