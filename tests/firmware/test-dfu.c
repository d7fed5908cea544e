/* The board's side of an update, on flash that loses power. */
#include "images.h"

#define CAPACITY 8192
#define PAYLOAD_SIZE 3000
#define BLOCK_SIZE 512
#define ALL G_MAXUINT

/* What a cut does to the operation that it hits, and to whatever was not synced. */
typedef enum {
    CUT_BEFORE,
    CUT_HALFWAY,
    CUT_LOSING_CACHE,
    CUT_END
} Cut;

typedef struct {
    guint8 cache[PB_AREA_END][CAPACITY], synced[PB_AREA_END][CAPACITY];
    guint operations, cut_at;
    Cut cut;
    PbSlots slots;
    PbDfu dfu;
} Board;

/* How much of an operation on `length` bytes is done. */
static guint32 share(Board *board, guint32 length)
{
    guint number = board->operations++;
    if (number < board->cut_at)
        return length;
    return number == board->cut_at && board->cut == CUT_HALFWAY ? length / 2 : 0;
}

static bool erase_area(void *data, PbArea area)
{
    Board *board = data;
    guint32 size = area <= PB_AREA_SLOT_B ? CAPACITY : PB_BOOT_RECORD_SIZE, done = share(board, size);
    memset(board->cache[area], 0xff, done);
    return done == size;
}

static bool write_area(void *data, PbArea area, uint32_t offset, const uint8_t *bytes, uint32_t length)
{
    Board *board = data;
    guint32 done = share(board, length);
    g_assert_cmpuint(offset + length, <=, CAPACITY);
    g_assert_cmpint(area, !=, board->dfu.running < PB_AREA_FACTORY ? (int)board->dfu.running : -1);
    for (guint32 i = 0; i < done; i++)
        board->cache[area][offset + i] &= bytes[i];
    return done == length;
}

static bool read_area(void *data, PbArea area, uint32_t offset, uint8_t *bytes, uint32_t length)
{
    g_assert_cmpuint(offset + length, <=, CAPACITY);
    memcpy(bytes, ((Board *)data)->cache[area] + offset, length);
    return true;
}

static bool sync_area(void *data, PbArea area)
{
    Board *board = data;
    guint32 done = share(board, CAPACITY);
    memcpy(board->synced[area], board->cache[area], done);
    return done == CAPACITY;
}

/* Gives the version that runs. */
static const char *boot(Board *board, gboolean confirms)
{
    pb_dfu_init(&board->dfu, &board->slots, pb_slots_choose(&board->slots), "factory", "test", "");
    if (confirms)
        pb_slots_confirm(&board->slots, board->dfu.running);
    return board->dfu.report.running_version;
}

static PbDfuStatus send(Board *board, const char *version, guint max_blocks)
{
    g_autoptr(GBytes) image = pb_test_image("test", version, PAYLOAD_SIZE);
    return pb_test_download(&board->dfu, image, BLOCK_SIZE, max_blocks);
}

static void update(Board *board, const char *version)
{
    g_assert_cmpint(send(board, version, ALL), ==, PB_DFU_OK);
    g_assert_cmpstr(boot(board, TRUE), ==, version);
}

/* After none, one and two updates the factory firmware, slot A and slot B run. */
static const char *const history[] = {"factory", "one", "two"};

static Board *board_new(guint updates)
{
    Board *board = g_new0(Board, 1);
    board->cut_at = ALL;
    board->slots = (PbSlots){board, CAPACITY, erase_area, write_area, read_area, sync_area};
    boot(board, TRUE);
    for (guint i = 1; i <= updates; i++)
        update(board, history[i]);
    board->operations = 0;
    return board;
}

static int request(Board *board, guint8 type, guint8 number, guint16 value, guint8 *data, gsize length)
{
    return pb_dfu_control(&board->dfu, &(PbDfuTransfer){type, number, value, data, length}, false);
}

static void assert_uploads(Board *board, const char *version, gsize block_size)
{
    g_autoptr(GBytes) image = pb_test_image("test", version, PAYLOAD_SIZE);
    guint8 held[2 * CAPACITY];
    gsize length = 0;
    for (int got = (int)block_size; got == (int)block_size; length += got) {
        got = request(board, PB_DFU_TYPE_IN, PB_DFU_UPLOAD, 0, held + length, block_size);
        g_assert_cmpint(got, >=, 0);
    }
    g_assert_cmpmem(held, length, g_bytes_get_data(image, NULL),
                    g_bytes_get_size(image) - PB_TEST_SUFFIX_SIZE);
    g_assert_cmpint(board->dfu.state, ==, PB_DFU_IDLE);
}

/* FALSE once the cut comes after the last operation. */
static gboolean cut_once(guint updates, gboolean over_pending, Cut cut, guint cut_at)
{
    g_autofree Board *board = board_new(updates);
    if (over_pending)
        g_assert_cmpint(send(board, "waiting", ALL), ==, PB_DFU_OK);
    board->operations = 0;
    board->cut = cut;
    board->cut_at = cut_at;
    gboolean accepted = send(board, "new", ALL) == PB_DFU_OK;
    if (accepted)
        boot(board, TRUE);
    gboolean was_cut = board->operations > cut_at;

    if (cut == CUT_LOSING_CACHE)
        memcpy(board->cache, board->synced, sizeof board->cache);
    board->cut_at = ALL;
    const char *version = boot(board, TRUE);
    const char *const allowed[] = {"new", history[updates], over_pending ? "waiting" : NULL, NULL};
    g_assert_true(was_cut ? g_strv_contains(allowed, version) : g_str_equal(version, "new"));
    if (!g_str_equal(version, "factory"))
        assert_uploads(board, version, BLOCK_SIZE);
    update(board, "later");
    return was_cut;
}

static void test_power_cut_at_every_write(void)
{
    for (guint updates = 0; updates < G_N_ELEMENTS(history); updates++) {
        for (int kind = 0; kind < 2 * CUT_END; kind++) {
            guint cut_at = 0;
            while (cut_once(updates, kind % 2, kind / 2, cut_at))
                cut_at++;
            g_assert_cmpuint(cut_at, >, PAYLOAD_SIZE / BLOCK_SIZE + 12);
        }
    }
}

static void test_unplug_at_every_block(void)
{
    guint blocks = (PB_IMAGE_HEADER_SIZE + PAYLOAD_SIZE + BLOCK_SIZE - 1) / BLOCK_SIZE;
    for (guint updates = 0; updates < G_N_ELEMENTS(history); updates++) {
        for (guint sent = 0; sent <= 2 * blocks + 1; sent++) {
            g_autofree Board *board = board_new(updates);
            g_assert_cmpint(send(board, "new", sent / 2), ==, PB_DFU_OK);
            pb_dfu_host_gone(&board->dfu);
            if (sent % 2)
                g_assert_cmpstr(boot(board, TRUE), ==, history[updates]);
            update(board, "later");
        }
    }
}

static void test_rollback(void)
{
    for (guint updates = 0; updates < G_N_ELEMENTS(history); updates++) {
        g_autofree Board *board = board_new(updates);
        g_assert_cmpint(send(board, "bad", ALL), ==, PB_DFU_OK);
        g_assert_cmpstr(boot(board, FALSE), ==, "bad");
        guint32 id = board->dfu.report.running_id;
        g_assert_cmpint(send(board, "over-the-way-back", ALL), ==, PB_DFU_ERROR_FIRMWARE);
        g_assert_cmpstr(boot(board, TRUE), ==, history[updates]);
        g_assert_cmpstr(boot(board, TRUE), ==, history[updates]);

        guint8 reply[PB_UPDATE_REPORT_SIZE];
        PbUpdateReport report;
        int length = request(board, PB_WIRE_REQUEST_TYPE_IN, PB_DFU_GET_REPORT, 0, reply, sizeof reply);
        g_assert_true(pb_update_decode_report(reply, length, &report));
        g_assert_cmpint(report.phase, ==, PB_UPDATE_ROLLED_BACK);
        g_assert_cmpuint(report.candidate_id, ==, id);
    }
}

static void test_rotten_slots(void)
{
    g_autofree Board *board = board_new(1);
    g_assert_cmpint(send(board, "new", ALL), ==, PB_DFU_OK);
    board->cache[PB_AREA_SLOT_B][2000] ^= 1;
    g_assert_cmpstr(boot(board, TRUE), ==, "one");
    board->cache[PB_AREA_SLOT_A][2000] ^= 1;
    g_assert_cmpstr(boot(board, TRUE), ==, "factory");
    update(board, "later");
}

static void test_block_sizes(void)
{
    static const gsize sizes[] = {1, 8, 64, 96, 1032 /* divides the image */, 4096};
    g_autoptr(GBytes) image = pb_test_image("test", "new", PAYLOAD_SIZE);
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree Board *board = board_new(1);
        g_assert_cmpint(pb_test_download(&board->dfu, image, sizes[i], ALL), ==, PB_DFU_OK);
        assert_uploads(board, "new", sizes[i]);
    }
}

static void assert_refused(GBytes *image, PbDfuStatus status, gboolean writes)
{
    g_autofree Board *board = board_new(1);
    g_assert_cmpint(pb_test_download(&board->dfu, image, BLOCK_SIZE, ALL), ==, status);
    g_assert_cmpint(board->operations > 0, ==, writes);
    g_assert_cmpint(request(board, PB_DFU_TYPE_OUT, PB_DFU_ABORT, 0, NULL, 0), ==, PB_DFU_STALL);
    g_assert_cmpint(request(board, PB_DFU_TYPE_OUT, PB_DFU_CLEAR_STATUS, 0, NULL, 0), ==, 0);
    g_assert_cmpint(board->dfu.state, ==, PB_DFU_IDLE);
    g_assert_cmpstr(boot(board, TRUE), ==, "one");
    g_bytes_unref(image);
}

static GBytes *spoilt(int flipped, int growth)
{
    GByteArray *bytes = g_bytes_unref_to_array(pb_test_image("test", "new", PAYLOAD_SIZE));
    if (flipped >= 0)
        bytes->data[flipped] ^= 1;
    return g_byte_array_free_to_bytes(g_byte_array_set_size(bytes, bytes->len + growth));
}

static void test_bad_images(void)
{
    assert_refused(pb_test_image("tes", "new", 10), PB_DFU_ERROR_TARGET, FALSE);
    assert_refused(pb_test_image("test2", "new", 10), PB_DFU_ERROR_TARGET, FALSE);
    assert_refused(pb_test_image("test", "new", CAPACITY - 95), PB_DFU_ERROR_ADDRESS, FALSE);
    assert_refused(spoilt(41, 0), PB_DFU_ERROR_FILE, FALSE);
    assert_refused(spoilt(1000, 0), PB_DFU_ERROR_VERIFY, TRUE);
    assert_refused(spoilt(-1, -1), PB_DFU_ERROR_NOT_DONE, TRUE);
    assert_refused(spoilt(-1, 1), PB_DFU_ERROR_ADDRESS, TRUE);
}

static void test_panel_on(void)
{
    guint8 block[BLOCK_SIZE] = {0};
    for (int number = PB_DFU_DETACH; number <= PB_DFU_DOWNLOAD; number++) {
        g_autofree Board *board = board_new(1);
        PbDfuTransfer transfer = {PB_DFU_TYPE_OUT, number, 0, block,
                                  number == PB_DFU_DOWNLOAD ? BLOCK_SIZE : 0};
        g_assert_cmpint(pb_dfu_control(&board->dfu, &transfer, true), ==, PB_DFU_STALL);
        g_assert_cmpint(board->dfu.status, ==, PB_DFU_ERROR_VENDOR);
        g_assert_false(board->dfu.wants_restart);
    }
}

static void test_random_requests(void)
{
    static const guint8 types[] = {0x21, 0xa1, 0xc1, 0x41},
                        numbers[] = {0, 1, 1, 2, 3, 3, 4, 5, 6, 7, 0xc0, 0xc1};
    g_autoptr(GRand) rand = pb_test_rand_new();
    g_autofree Board *board = board_new(2);
    for (int round = 0; round < 400; round++) {
        pb_dfu_host_gone(&board->dfu);
        send(board, "new", g_rand_int_range(rand, 0, 7));
        for (int i = 0; i < 12; i++) {
            int length = g_rand_boolean(rand) ? 0 : g_rand_int_range(rand, 1, 5000);
            g_autofree guint8 *data = g_malloc0(length);
            g_assert_cmpint(request(board, types[g_rand_int(rand) % sizeof types],
                                    numbers[g_rand_int(rand) % sizeof numbers], g_rand_int(rand) % 8, data,
                                    length),
                            <=, length);
        }
        g_assert_cmpstr(boot(board, TRUE), ==, "two");
    }
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/dfu/power-cut-at-every-write", test_power_cut_at_every_write);
    g_test_add_func("/dfu/unplug-at-every-block", test_unplug_at_every_block);
    g_test_add_func("/dfu/rollback", test_rollback);
    g_test_add_func("/dfu/rotten-slots", test_rotten_slots);
    g_test_add_func("/dfu/block-sizes", test_block_sizes);
    g_test_add_func("/dfu/bad-images", test_bad_images);
    g_test_add_func("/dfu/panel-on", test_panel_on);
    g_test_add_func("/dfu/random-requests", test_random_requests);
    return g_test_run();
}
