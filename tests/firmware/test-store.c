#include "fake-board.h"

static const uint8_t old_document[] = "the document that was stored before", new_document[] = "a new one";

static void push_variant(FakeBoard *board, uint32_t vcc_mv, const uint8_t *document, size_t length)
{
    board->config.value[PB_WIRE_VCC_MV] = vcc_mv;
    fake_stage(board, document, length);
    g_assert_true(fake_push(board));
}

static bool is_stored(FakeBoard *board)
{
    return fake_status(board).flags & PB_WIRE_STATUS_STORED;
}

static bool is_configured(FakeBoard *board)
{
    return fake_status(board).flags & PB_WIRE_STATUS_CONFIGURED;
}

static void test_largest_document_survives_boot(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    g_autoptr(GRand) rand = pb_test_rand_new();
    g_autofree uint8_t *document = g_malloc(PB_WIRE_DOCUMENT_MAX);
    for (int i = 0; i < PB_WIRE_DOCUMENT_MAX; i++)
        document[i] = g_rand_int(rand);
    push_variant(board, 5100, document, PB_WIRE_DOCUMENT_MAX);
    g_assert_false(is_stored(board));
    g_assert_true(fake_command(board, PB_WIRE_STORE, 0));
    fake_boot(board);
    g_assert_true(is_stored(board));
    g_assert_true(fake_holds(board, &board->config, document));
    fake_run(board, 1000 * MS);
    g_assert_false(board->supply.on);

    push_variant(board, 5100, document, PB_WIRE_DOCUMENT_MAX);
    g_assert_true(is_stored(board));
    push_variant(board, 5200, document, PB_WIRE_DOCUMENT_MAX);
    g_assert_false(is_stored(board));
}

static void cut_at_every_byte(int earlier_stores, bool backwards)
{
    g_autoptr(FakeBoard) board = fake_new();
    push_variant(board, 4900, old_document, sizeof old_document);
    for (int i = 0; i < earlier_stores; i++)
        g_assert_true(fake_command(board, PB_WIRE_STORE, 0));
    PbWireConfig old = board->config;
    g_autofree void *flash = g_memdup2(board->flash, sizeof board->flash);
    board->erases_backwards = backwards;

    bool stored = false, had_new = false;
    long budget = 0;
    for (; !stored; budget++) {
        memcpy(board->flash, flash, sizeof board->flash);
        push_variant(board, 5100, new_document, sizeof new_document);
        board->flash_budget = budget;
        stored = fake_command(board, PB_WIRE_STORE, 0);
        g_assert_cmpint(is_stored(board), ==, stored);
        fake_heal(board);
        fake_boot(board);

        bool has_new = fake_holds(board, &board->config, new_document);
        g_assert_true(has_new || !(stored || had_new));
        g_assert_true(has_new ||
                      (earlier_stores ? fake_holds(board, &old, old_document) : !is_configured(board)));
        had_new = has_new;
    }
    g_assert_cmpint(budget, >, 1500);
}

static void test_cut_at_every_byte(void)
{
    cut_at_every_byte(0, false);
    cut_at_every_byte(1, false);
    cut_at_every_byte(2, true);
}

static void test_decay_never_brings_back_an_older_panel(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    push_variant(board, 4900, old_document, sizeof old_document);
    fake_command(board, PB_WIRE_STORE, 0);
    push_variant(board, 5100, new_document, sizeof new_document);
    fake_command(board, PB_WIRE_STORE, 0);
    int noticed = 0;
    for (int i = 0; i < 1100; i++) {
        board->flash[1][i] ^= 0x10;
        fake_boot(board);
        noticed += !is_configured(board);
        g_assert_true(!is_configured(board) || fake_holds(board, &board->config, new_document));
        board->flash[1][i] ^= 0x10;
    }
    uint8_t bytes[PB_WIRE_CONTROL_MAX];
    g_assert_cmpint(noticed, ==, 16 + pb_wire_encode_config(&board->config, bytes) + sizeof new_document);
}

static void test_lost_write_is_no_success(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    fake_push(board);
    board->loses_writes = true;
    assert_refused(board, fake_command(board, PB_WIRE_STORE, 0), PB_WIRE_REFUSED_HARDWARE);
    g_assert_cmpint(fake_status(board).fault_detail, ==, PB_WIRE_OPERATION_STORAGE);
}

static void test_stored_config_is_checked_again(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    fake_push(board);
    fake_command(board, PB_WIRE_STORE, 0);
    pb_wire_fix(&board->capabilities, PB_WIRE_MAPPING, PB_WIRE_JEIDA_24);
    fake_boot(board);
    g_assert_false(is_configured(board));
}

static void test_boot_with_a_stuck_output(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    fake_push(board);
    fake_command(board, PB_WIRE_STORE, 0);
    board->failing = 1 << PB_WIRE_OPERATION_VIDEO;
    fake_boot(board);
    assert_refused(board, fake_command(board, PB_WIRE_POWER_ON, 0), PB_WIRE_REFUSED_FAULT_LATCHED);
    fake_heal(board);
    g_assert_true(fake_command(board, PB_WIRE_CLEAR_FAULT, 0));
    g_assert_true(is_stored(board));
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/store/largest-document-survives-boot", test_largest_document_survives_boot);
    g_test_add_func("/store/cut-at-every-byte", test_cut_at_every_byte);
    g_test_add_func("/store/decay-never-brings-back-an-older-panel",
                    test_decay_never_brings_back_an_older_panel);
    g_test_add_func("/store/lost-write-is-no-success", test_lost_write_is_no_success);
    g_test_add_func("/store/stored-config-is-checked-again", test_stored_config_is_checked_again);
    g_test_add_func("/store/boot-with-a-stuck-output", test_boot_with_a_stuck_output);
    return g_test_run();
}
