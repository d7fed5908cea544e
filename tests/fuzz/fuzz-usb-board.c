/* A host's requests to the controller. The fake board aborts if its outputs ever break the sequence. */
#include "firmware/fake-board.h"
#include "fuzz/fuzz.h"

static void step(FakeBoard *board, FuzzInput *input)
{
    unsigned kind = fuzz_number(input, 1) % 8, request = fuzz_number(input, 1), value = fuzz_number(input, 2);
    size_t length = fuzz_number(input, 2) % (PB_WIRE_CONTROL_MAX + 1);
    g_autofree guint8 *buffer = g_malloc(MAX(length, kind == 6 ? PB_WIRE_CONTROL_MAX : 1));

    if (kind == 0) {
        fake_send(board, request, value, buffer, fuzz_take(input, buffer, length));
    } else if (kind == 1) {
        g_assert_cmpint(pb_controller_control_in(&board->controller, request, value, buffer, length), <=,
                        (int)length);
    } else if (kind == 2) {
        pb_controller_bulk_out(&board->controller, buffer, fuzz_take(input, buffer, length));
    } else if (kind == 3) {
        g_assert_cmpuint(pb_controller_bulk_in(&board->controller, buffer, length), <=, length);
    } else if (kind == 4) {
        fake_run(board, value * 8);
    } else if (kind == 5) {
        fake_commit(board, request);
    } else if (kind == 6) {
        /* A configuration that is nearly valid, which chance alone would not make. */
        size_t encoded = pb_wire_encode_config(&board->config, buffer);
        buffer[value % encoded] = request;
        fake_send(board, PB_WIRE_SET_CONFIG, 0, buffer, encoded);
    } else {
        fake_push(board);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(FakeBoard) board = fake_new();
    FuzzInput input = {data, size};

    for (int i = 0; i < 64 && input.left > 0; i++)
        step(board, &input);
    return 0;
}
