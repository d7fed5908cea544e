#include "firmware/slots.h"

#include "firmware/bytes.h"

#define RECORD_MAGIC 0x52424c50u /* "PLBR" */
#define VERIFY_CHUNK_SIZE 1024

static bool read_record(const PbSlots *slots, PbArea area, PbBootRecord *record)
{
    uint8_t bytes[PB_BOOT_RECORD_SIZE];
    if (!slots->read(slots->board, area, 0, bytes, sizeof bytes))
        return false;
    PbByteReader in = {bytes, sizeof bytes, false};
    uint32_t magic = pb_bytes_take(&in, 4);
    record->generation = pb_bytes_take(&in, 4);
    record->active = pb_bytes_take(&in, 1);
    record->candidate = pb_bytes_take(&in, 1);
    record->phase = pb_bytes_take(&in, 2);
    record->candidate_id = pb_bytes_take(&in, 4);
    return magic == RECORD_MAGIC && pb_bytes_take(&in, 4) == pb_wire_crc32(0, bytes, sizeof bytes - 4);
}

PbBootRecord pb_slots_load_record(const PbSlots *slots)
{
    PbBootRecord newest = {0, PB_AREA_FACTORY, PB_AREA_FACTORY, PB_UPDATE_SETTLED, PB_IMAGE_NO_ID}, record;
    for (PbArea area = PB_AREA_RECORD_A; area <= PB_AREA_RECORD_B; area++)
        if (read_record(slots, area, &record) && record.generation > newest.generation)
            newest = record;
    return newest;
}

/* Generations alternate between the areas, so the one that counts is never the one being written. */
bool pb_slots_save_record(const PbSlots *slots, PbBootRecord *record)
{
    uint8_t bytes[PB_BOOT_RECORD_SIZE], *at = bytes;
    uint32_t generation = record->generation + 1;
    PbArea area = generation % 2 ? PB_AREA_RECORD_A : PB_AREA_RECORD_B;
    pb_bytes_put(&at, RECORD_MAGIC, 4);
    pb_bytes_put(&at, generation, 4);
    pb_bytes_put(&at, record->active, 1);
    pb_bytes_put(&at, record->candidate, 1);
    pb_bytes_put(&at, record->phase, 2);
    pb_bytes_put(&at, record->candidate_id, 4);
    pb_bytes_put(&at, pb_wire_crc32(0, bytes, at - bytes), 4);

    PbBootRecord saved;
    if (!slots->erase(slots->board, area) || !slots->write(slots->board, area, 0, bytes, sizeof bytes) ||
        !slots->sync(slots->board, area) || !read_record(slots, area, &saved) ||
        saved.generation != generation)
        return false;
    record->generation = generation;
    return true;
}

bool pb_slots_read_header(const PbSlots *slots, PbArea slot, PbImageHeader *header)
{
    uint8_t bytes[PB_IMAGE_HEADER_SIZE];
    return slot <= PB_AREA_SLOT_B && slots->read(slots->board, slot, 0, bytes, sizeof bytes) &&
           pb_image_decode_header(bytes, sizeof bytes, header) == PB_IMAGE_VALID &&
           header->payload_length <= slots->capacity - PB_IMAGE_HEADER_SIZE;
}

bool pb_slots_verify(const PbSlots *slots, PbArea slot, PbImageHeader *header)
{
    uint8_t chunk[VERIFY_CHUNK_SIZE];
    uint32_t crc = 0;
    if (!pb_slots_read_header(slots, slot, header))
        return false;
    for (uint32_t at = 0; at < header->payload_length; at += sizeof chunk) {
        uint32_t left = header->payload_length - at, length = left < sizeof chunk ? left : sizeof chunk;
        if (!slots->read(slots->board, slot, PB_IMAGE_HEADER_SIZE + at, chunk, length))
            return false;
        crc = pb_wire_crc32(crc, chunk, length);
    }
    return crc == header->payload_crc;
}

PbArea pb_slots_choose(const PbSlots *slots)
{
    PbBootRecord record = pb_slots_load_record(slots);
    PbImageHeader header;
    if (record.phase == PB_UPDATE_PENDING || record.phase == PB_UPDATE_ON_TRIAL) {
        bool worth_a_try = record.phase == PB_UPDATE_PENDING &&
                           pb_slots_verify(slots, record.candidate, &header) &&
                           header.id == record.candidate_id;
        record.phase = worth_a_try ? PB_UPDATE_ON_TRIAL : PB_UPDATE_ROLLED_BACK;
        /* A trial that cannot be recorded could be repeated for ever. */
        if (pb_slots_save_record(slots, &record) && worth_a_try)
            return record.candidate;
    }
    return pb_slots_verify(slots, record.active, &header) ? record.active : PB_AREA_FACTORY;
}

bool pb_slots_confirm(const PbSlots *slots, PbArea running)
{
    PbBootRecord record = pb_slots_load_record(slots);
    if (record.phase != PB_UPDATE_ON_TRIAL || record.candidate != running)
        return true;
    record.active = running;
    record.phase = PB_UPDATE_SETTLED;
    return pb_slots_save_record(slots, &record);
}
