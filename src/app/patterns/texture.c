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

cairo_surface_t *pb_surface_new_for_frame(const PbFrame *frame)
{
    return cairo_image_surface_create_for_data(frame->pixels, CAIRO_FORMAT_RGB24, frame->width, frame->height,
                                               (int)frame->stride);
}

PbFrame *pb_frame_new_scaled(const PbFrame *frame, int width, int height)
{
    PbFrame *scaled = pb_frame_new(width, height);
    if (scaled == NULL)
        return NULL;
    cairo_surface_t *from = pb_surface_new_for_frame(frame), *to = pb_surface_new_for_frame(scaled);
    cairo_t *cr = cairo_create(to);
    cairo_scale(cr, (double)width / frame->width, (double)height / frame->height);
    cairo_set_source_surface(cr, from, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cr),
                             width < frame->width ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(to);
    cairo_surface_destroy(from);
    return scaled;
}
