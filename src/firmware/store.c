/* Keeps the configuration in two slots, so that a cut at any write leaves the old one or the new one. */
#include "firmware/bytes.h"
#include "firmware/internal.h"

#define MAGIC 0x53424c50u /* "PLBS" */
#define HEADER_SIZE 16
#define CHECKED_HEADER_SIZE 12
#define CONFIG_OFFSET HEADER_SIZE
#define DOCUMENT_OFFSET (CONFIG_OFFSET + PB_WIRE_CONTROL_MAX)

typedef struct {
    bool valid;
    uint32_t generation;
    uint16_t config_length, document_length;
} Slot;

static bool read_bytes(PbController *self, unsigned index, uint32_t offset, uint8_t *data, uint32_t length)
{
    return length == 0 || self->hal.read(self->hal.board, index, offset, data, length);
}

static bool write_bytes(PbController *self, unsigned index, uint32_t offset, const uint8_t *data,
                        uint32_t length)
{
    return length == 0 || self->hal.write(self->hal.board, index, offset, data, length);
}

static bool add_to_crc(PbController *self, unsigned index, uint32_t offset, uint32_t length, uint32_t *crc)
{
    while (length > 0) {
        uint32_t piece = length < sizeof self->scratch ? length : sizeof self->scratch;
        if (!read_bytes(self, index, offset, self->scratch, piece))
            return false;
        *crc = pb_wire_crc32(*crc, self->scratch, piece);
        offset += piece;
        length -= piece;
    }
    return true;
}

/* False only if the slot cannot be read, which is not the same as its being empty. */
static bool inspect(PbController *self, unsigned index, Slot *slot)
{
    uint8_t header[HEADER_SIZE];
    *slot = (Slot){0};
    if (!read_bytes(self, index, 0, header, sizeof header))
        return false;

    PbByteReader in = {header, sizeof header};
    uint32_t magic = pb_bytes_take(&in, 4);
    slot->generation = pb_bytes_take(&in, 4);
    slot->config_length = pb_bytes_take(&in, 2);
    slot->document_length = pb_bytes_take(&in, 2);
    if (magic != MAGIC || slot->config_length > PB_WIRE_CONTROL_MAX ||
        slot->document_length > PB_WIRE_DOCUMENT_MAX)
        return true;

    uint32_t crc = pb_wire_crc32(0, header, CHECKED_HEADER_SIZE);
    if (!add_to_crc(self, index, CONFIG_OFFSET, slot->config_length, &crc) ||
        !add_to_crc(self, index, DOCUMENT_OFFSET, slot->document_length, &crc))
        return false;
    slot->valid = crc == pb_bytes_take(&in, 4);
    return true;
}

static bool find_newest(PbController *self, unsigned *index, Slot *newest)
{
    Slot slots[PB_HAL_SLOTS];
    if (!inspect(self, 0, &slots[0]) || !inspect(self, 1, &slots[1]))
        return false;
    *index = !slots[0].valid || (slots[1].valid && (int32_t)(slots[1].generation - slots[0].generation) > 0);
    *newest = slots[*index];
    return true;
}

/* The header goes last: until it is whole, the slot counts as empty. */
static bool write_slot(PbController *self, unsigned index, uint32_t generation)
{
    uint32_t config_length = pb_wire_encode_config(&self->config, self->scratch);
    uint32_t document_length = self->config.document_length;
    uint8_t header[HEADER_SIZE], *at = header;
    pb_bytes_put(&at, MAGIC, 4);
    pb_bytes_put(&at, generation, 4);
    pb_bytes_put(&at, config_length, 2);
    pb_bytes_put(&at, document_length, 2);
    uint32_t crc = pb_wire_crc32(0, header, CHECKED_HEADER_SIZE);
    crc = pb_wire_crc32(crc, self->scratch, config_length);
    pb_bytes_put(&at, pb_wire_crc32(crc, self->document, document_length), 4);

    Slot written;
    return self->hal.erase(self->hal.board, index) &&
           write_bytes(self, index, CONFIG_OFFSET, self->scratch, config_length) &&
           write_bytes(self, index, DOCUMENT_OFFSET, self->document, document_length) &&
           write_bytes(self, index, 0, header, sizeof header) && inspect(self, index, &written) &&
           written.valid && written.generation == generation;
}

bool pb_store_save(PbController *self)
{
    if (!pb_board_has(self, PB_WIRE_BOARD_STORES))
        return pb_refuse(self, PB_WIRE_REFUSED_UNSUPPORTED);
    if (!self->configured)
        return pb_refuse(self, PB_WIRE_REFUSED_UNCONFIGURED);
    /* Erasing flash blocks for longer than the protection can look away. */
    if (self->sequencer.state != PB_WIRE_STATE_OFF)
        return pb_refuse(self, PB_WIRE_REFUSED_POWERED);

    /* The old slot is erased afterwards. It may be for another panel, so it is no fallback for a new one
     * that decays. */
    unsigned old;
    Slot slot;
    self->stored = find_newest(self, &old, &slot) &&
                   write_slot(self, !old, slot.valid ? slot.generation + 1 : 1) &&
                   (!slot.valid || self->hal.erase(self->hal.board, old));
    return self->stored || pb_sequence_hardware_failed(self, PB_WIRE_OPERATION_STORAGE);
}

void pb_store_load(PbController *self)
{
    unsigned index;
    Slot slot;
    if (!pb_board_has(self, PB_WIRE_BOARD_STORES))
        return;
    if (!find_newest(self, &index, &slot) ||
        (slot.valid && !(read_bytes(self, index, CONFIG_OFFSET, self->scratch, slot.config_length) &&
                         read_bytes(self, index, DOCUMENT_OFFSET, self->staged, slot.document_length)))) {
        pb_sequence_hardware_failed(self, PB_WIRE_OPERATION_STORAGE);
        return;
    }
    /* It is checked again, as the board may have changed since. */
    self->stored = slot.valid && pb_config_apply(self, self->scratch, slot.config_length);
}
