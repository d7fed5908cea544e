#include "fake-board.h"

static void test_edges_fall_on_time(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    g_assert_cmpuint(board->video.on_us - board->supply.on_us, ==, 22 * MS);
    g_assert_cmpuint(board->backlight.on_us - board->video.on_us, ==, 50 * MS);
    g_assert_cmpuint(board->brightness_percent, ==, 80);

    uint64_t asked_us = board->now_us;
    g_assert_true(fake_command(board, PB_WIRE_POWER_OFF, 0));
    fake_run(board, 100 * MS);
    g_assert_cmpuint(board->backlight.off_us, ==, asked_us);
    g_assert_cmpuint(board->video.off_us, ==, asked_us + 25 * MS);
    g_assert_cmpuint(board->supply.off_us, ==, asked_us + 40 * MS);
    g_assert_cmpuint(board->due_us, ==, PB_CONTROLLER_NEVER);
}

static void test_on_after_119_of_120_ms_waits(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    fake_command(board, PB_WIRE_POWER_OFF, 0);
    fake_run(board, (40 + 119) * MS);
    g_assert_true(fake_command(board, PB_WIRE_POWER_ON, 0));
    g_assert_cmpint(fake_status(board).state, ==, PB_WIRE_STATE_WAITING);
    g_assert_cmpuint(fake_status(board).off_remaining_us, ==, 1 * MS);
    fake_run(board, 1 * MS - 1);
    g_assert_false(board->supply.on);
    fake_run(board, 1);
    g_assert_true(board->supply.on);
}

static void test_off_time_counts_from_boot(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    uint64_t boot_us = board->now_us;
    fake_push(board);
    fake_command(board, PB_WIRE_POWER_ON, 0);
    fake_run(board, 200 * MS);
    g_assert_cmpuint(board->supply.on_us, ==, boot_us + 120 * MS);
}

static void test_new_config_cannot_shorten_off_time(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    fake_command(board, PB_WIRE_POWER_OFF, 0);
    fake_run(board, 40 * MS);
    board->config.value[PB_WIRE_OFF_TIME_US] = 1 * MS;
    g_assert_true(fake_push(board));
    fake_command(board, PB_WIRE_POWER_ON, 0);
    fake_run(board, 200 * MS);
    g_assert_cmpuint(board->supply.on_us - board->supply.off_us, ==, 120 * MS);
}

static void test_on_while_going_down_restarts_fully(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    fake_command(board, PB_WIRE_POWER_OFF, 0);
    fake_command(board, PB_WIRE_POWER_ON, 0);
    fake_run(board, 400 * MS);
    g_assert_true(board->backlight.on);
    g_assert_cmpuint(board->supply.on_us - board->supply.off_us, ==, 120 * MS);
}

static void test_watchdog(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    fake_command(board, PB_WIRE_POWER_ON, 50);
    for (int i = 0; i < 5; i++) {
        fake_run(board, 49 * MS);
        fake_command(board, PB_WIRE_KEEP_ALIVE, 0);
    }
    uint64_t alive_us = board->now_us;
    fake_run(board, 200 * MS);
    g_assert_cmpuint(board->backlight.off_us, ==, alive_us + 50 * MS);
    g_assert_false(board->supply.on);
    g_assert_cmpint(fake_status(board).fault, ==, PB_WIRE_FAULT_HOST_LOST);

    g_assert_true(fake_command(board, PB_WIRE_POWER_ON, 0));
    g_assert_cmpint(fake_status(board).fault, ==, PB_WIRE_FAULT_NONE);
}

static void test_host_gone(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    pb_controller_host_gone(&board->controller);
    fake_run(board, 500 * MS);
    g_assert_true(board->backlight.on);

    fake_command(board, PB_WIRE_POWER_ON, 60000);
    pb_controller_host_gone(&board->controller);
    fake_run(board, 40 * MS);
    g_assert_false(board->supply.on);
}

static void test_board_that_owns_the_supply(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    board->capabilities.flags &= ~PB_WIRE_BOARD_SWITCHES_SUPPLY;
    fake_boot(board);
    assert_refused(board, fake_push(board), PB_WIRE_REFUSED_UNSUPPORTED);
    g_assert_cmpint(fake_refusal(board).field, ==, PB_WIRE_VCC_TO_SIGNAL_US);

    board->config.value[PB_WIRE_VCC_TO_SIGNAL_US] = PB_WIRE_UNSET;
    board->config.value[PB_WIRE_SIGNAL_OFF_TO_VCC_OFF_US] = PB_WIRE_UNSET;
    g_assert_true(fake_push(board));
    fake_command(board, PB_WIRE_POWER_ON, 0);
    fake_run(board, 400 * MS);
    fake_command(board, PB_WIRE_POWER_OFF, 0);
    fake_command(board, PB_WIRE_POWER_ON, 0);
    fake_run(board, 400 * MS);
    g_assert_true(board->backlight.on);
    g_assert_cmpuint(board->video.on_us - board->video.off_us, ==, 120 * MS);
}

static void test_output_fails_to_come_on(void)
{
    for (int output = PB_WIRE_OPERATION_SUPPLY; output <= PB_WIRE_OPERATION_BACKLIGHT; output++) {
        g_autoptr(FakeBoard) board = fake_new();
        fake_push(board);
        board->failing = 1 << output;
        fake_command(board, PB_WIRE_POWER_ON, 0);
        fake_run(board, 400 * MS);
        g_assert_cmpint(fake_status(board).fault, ==, PB_WIRE_FAULT_HARDWARE);
        g_assert_cmpint(fake_status(board).fault_detail, ==, output);
        g_assert_cmpuint(board->backlight.on_us, ==, 0);
        fake_heal(board);
        fake_run(board, 100 * MS);
        g_assert_cmpint(fake_status(board).state, ==, PB_WIRE_STATE_OFF);
    }
}

static void test_stuck_backlight_keeps_video_until_overcurrent(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    board->failing = 1 << PB_WIRE_OPERATION_BACKLIGHT;
    fake_command(board, PB_WIRE_POWER_OFF, 0);
    fake_run(board, 500 * MS);
    g_assert_true(board->video.on);
    g_assert_cmpint(fake_status(board).state, ==, PB_WIRE_STATE_ON);

    board->readings.value[PB_WIRE_CHANNEL_ICC_UA] = 2000000;
    fake_run(board, 1 * MS);
    g_assert_false(board->supply.on);
    assert_refused(board, fake_command(board, PB_WIRE_CLEAR_FAULT, 0), PB_WIRE_REFUSED_HARDWARE);
    assert_refused(board, fake_push(board), PB_WIRE_REFUSED_POWERED);

    fake_heal(board);
    g_assert_true(fake_command(board, PB_WIRE_CLEAR_FAULT, 0));
    g_assert_false(board->backlight.on);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/sequence/edges-fall-on-time", test_edges_fall_on_time);
    g_test_add_func("/sequence/on-after-119-of-120-ms-waits", test_on_after_119_of_120_ms_waits);
    g_test_add_func("/sequence/off-time-counts-from-boot", test_off_time_counts_from_boot);
    g_test_add_func("/sequence/new-config-cannot-shorten-off-time", test_new_config_cannot_shorten_off_time);
    g_test_add_func("/sequence/on-while-going-down-restarts-fully", test_on_while_going_down_restarts_fully);
    g_test_add_func("/sequence/watchdog", test_watchdog);
    g_test_add_func("/sequence/host-gone", test_host_gone);
    g_test_add_func("/sequence/board-that-owns-the-supply", test_board_that_owns_the_supply);
    g_test_add_func("/sequence/output-fails-to-come-on", test_output_fails_to_come_on);
    g_test_add_func("/sequence/stuck-backlight-keeps-video-until-overcurrent",
                    test_stuck_backlight_keeps_video_until_overcurrent);
    return g_test_run();
}
