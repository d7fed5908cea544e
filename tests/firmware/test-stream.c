#include "fake-board.h"

/* Reads in pieces that split the records. */
static GArray *drain(FakeBoard *board)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    uint8_t piece[61];
    for (size_t length; (length = pb_controller_bulk_in(&board->controller, piece, sizeof piece)) > 0;)
        g_byte_array_append(bytes, piece, length);

    GArray *records = g_array_new(FALSE, FALSE, sizeof(PbWireRecord));
    for (size_t at = 0; at < bytes->len;) {
        PbWireRecord record;
        int length = pb_wire_decode_record(bytes->data + at, bytes->len - at, &record);
        g_assert_cmpint(length, >, 0);
        g_array_append_val(records, record);
        at += length;
    }
    return records;
}

static PbWireRecord last_of(GArray *records, PbWireRecordType type)
{
    for (unsigned i = records->len; i > 0; i--)
        if (g_array_index(records, PbWireRecord, i - 1).type == type)
            return g_array_index(records, PbWireRecord, i - 1);
    g_assert_not_reached();
}

static void test_samples_and_edges(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    uint64_t start_us = board->now_us;
    fake_push(board);
    fake_command(board, PB_WIRE_STREAM_START, 0x1234);
    fake_command(board, PB_WIRE_POWER_ON, 0);
    fake_run(board, 250 * MS);
    fake_command(board, PB_WIRE_POWER_OFF, 0);
    fake_run(board, 50 * MS);

    g_autoptr(GArray) records = drain(board);
    const uint64_t edges_us[] = {board->supply.on_us,     board->video.on_us,  board->backlight.on_us,
                                 board->backlight.off_us, board->video.off_us, board->supply.off_us};
    uint32_t samples = 0, events = 0;
    g_assert_cmpint(g_array_index(records, PbWireRecord, 0).type, ==, PB_WIRE_RECORD_START);
    g_assert_cmphex(g_array_index(records, PbWireRecord, 0).sequence, ==, 0x1234);
    for (unsigned i = 1; i < records->len; i++) {
        const PbWireRecord *record = &g_array_index(records, PbWireRecord, i);
        if (record->type == PB_WIRE_RECORD_EVENT) {
            g_assert_cmpuint(record->time_us, ==, edges_us[events]);
            g_assert_cmpuint(record->sequence, ==, events++);
            g_assert_cmpuint(record->event.kind, ==, events);
        } else {
            g_assert_cmpuint(record->time_us, ==, start_us + samples * MS);
            g_assert_cmpuint(record->sequence, ==, samples++);
            g_assert_cmpint(record->sample.value[PB_WIRE_CHANNEL_RIPPLE_MV], ==, PB_WIRE_NOT_MEASURED);
        }
    }
    g_assert_cmpuint(samples, ==, 301);
    g_assert_cmpuint(events, ==, 6);
}

static void test_slow_host_loses_samples_not_events(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    fake_command(board, PB_WIRE_STREAM_START, 0);
    fake_run(board, 2000 * MS);
    board->readings.value[PB_WIRE_CHANNEL_ICC_UA] = 2000000;
    fake_run(board, 1 * MS);

    g_autoptr(GArray) backlog = drain(board);
    g_assert_cmpuint(last_of(backlog, PB_WIRE_RECORD_SAMPLE).sequence, <, 1000);
    PbWireEvent fault = g_array_index(backlog, PbWireRecord, backlog->len - 4).event;
    g_assert_cmpint(fault.fault, ==, PB_WIRE_FAULT_OVERCURRENT);
    g_assert_cmpint(fault.fault_value, ==, 2000000);
    g_assert_cmpint(last_of(backlog, PB_WIRE_RECORD_EVENT).event.kind, ==, PB_WIRE_EVENT_SUPPLY_OFF);

    fake_run(board, 1 * MS);
    g_autoptr(GArray) next = drain(board);
    g_assert_cmpuint(last_of(next, PB_WIRE_RECORD_SAMPLE).sequence, ==, 2001);
}

static void test_late_tick_leaves_a_gap(void)
{
    g_autoptr(FakeBoard) board = fake_new();
    fake_command(board, PB_WIRE_STREAM_START, 0);
    uint64_t start_us = board->now_us;
    board->now_us += 7500;
    fake_run(board, 0);
    g_autoptr(GArray) records = drain(board);
    g_assert_cmpuint(records->len, ==, 3);
    g_assert_cmpuint(last_of(records, PB_WIRE_RECORD_SAMPLE).sequence, ==, 7);
    g_assert_cmpuint(board->due_us, ==, start_us + 8 * MS);
}

static void test_stop(void)
{
    g_autoptr(FakeBoard) board = fake_new_lit();
    fake_command(board, PB_WIRE_STREAM_START, 0);
    fake_run(board, 5 * MS);
    fake_command(board, PB_WIRE_STREAM_STOP, 0);
    fake_run(board, 5 * MS);
    g_autoptr(GArray) records = drain(board);
    g_assert_cmpuint(records->len, ==, 0);
}

int main(int argc, char **argv)
{
    pb_test_init(&argc, &argv);
    g_test_add_func("/stream/samples-and-edges", test_samples_and_edges);
    g_test_add_func("/stream/slow-host-loses-samples-not-events", test_slow_host_loses_samples_not_events);
    g_test_add_func("/stream/late-tick-leaves-a-gap", test_late_tick_leaves_a_gap);
    g_test_add_func("/stream/stop", test_stop);
    return g_test_run();
}
