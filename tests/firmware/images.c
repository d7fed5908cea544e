#include "images.h"

static void append_u32(GByteArray *bytes, guint32 value)
{
    value = GUINT32_TO_LE(value);
    g_byte_array_append(bytes, (const guint8 *)&value, sizeof value);
}

GBytes *pb_test_image_wrap(const char *model, const char *version, const void *payload, gsize length)
{
    static const guint8 reserved[12],
        suffix[] = {0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0, 1, 'U', 'F', 'D', 16};
    char start[72] = "PLBF\1";
    g_strlcpy(start + 8, model, 32);
    g_strlcpy(start + 40, version, 32);
    GByteArray *bytes = g_byte_array_append(g_byte_array_new(), (const guint8 *)start, sizeof start);
    append_u32(bytes, length);
    append_u32(bytes, pb_wire_crc32(0, payload, length));
    g_byte_array_append(bytes, reserved, sizeof reserved);
    append_u32(bytes, pb_wire_crc32(0, bytes->data, bytes->len));
    g_byte_array_append(bytes, payload, length);
    g_byte_array_append(bytes, suffix, sizeof suffix);
    append_u32(bytes, ~pb_wire_crc32(0, bytes->data, bytes->len));
    return g_byte_array_free_to_bytes(bytes);
}

GBytes *pb_test_image(const char *model, const char *version, gsize length)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(g_str_hash(version));
    g_autofree guint8 *payload = g_malloc(length);
    for (gsize i = 0; i < length; i++)
        payload[i] = (guint8)g_rand_int(rand);
    return pb_test_image_wrap(model, version, payload, length);
}

PbDfuStatus pb_test_download(PbDfu *dfu, GBytes *image, gsize block_size, guint max_blocks)
{
    gsize total = g_bytes_get_size(image) - PB_TEST_SUFFIX_SIZE, at = 0, length = 1;
    guint8 *data = (guint8 *)g_bytes_get_data(image, NULL), status[PB_DFU_STATUS_SIZE] = {0};
    for (guint block = 0; block < max_blocks && length > 0 && status[0] == PB_DFU_OK; block++, at += length) {
        length = MIN(block_size, total - at);
        pb_dfu_control(dfu, &(PbDfuTransfer){0x21, 1, block, data + at, length}, false);
        g_assert_cmpint(pb_dfu_control(dfu, &(PbDfuTransfer){0xa1, 3, 0, status, sizeof status}, false), ==,
                        6);
        g_assert_cmpint(status[4], ==, status[0] != 0 ? 10 : length > 0 ? 5 : 2);
    }
    return status[0];
}
