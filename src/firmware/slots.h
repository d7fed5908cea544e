/* Two firmware slots, and the record of which one to start. A power cut at any write leaves a choice that
 * works. */
#pragma once

#include "firmware/image.h"

typedef enum {
    PB_AREA_SLOT_A,
    PB_AREA_SLOT_B,
    PB_AREA_RECORD_A, /* each record area needs PB_BOOT_RECORD_SIZE bytes */
    PB_AREA_RECORD_B,
    PB_AREA_END,
    PB_AREA_FACTORY = PB_AREA_END, /* no area: the firmware that the board came with */
} PbArea;

#define PB_BOOT_RECORD_SIZE 20

/* After an erase an area is written once, in rising order. Reading what was never written may fail. */
typedef struct {
    void *board;
    uint32_t capacity; /* of a slot */
    bool (*erase)(void *board, PbArea area);
    bool (*write)(void *board, PbArea area, uint32_t offset, const uint8_t *data, uint32_t length);
    bool (*read)(void *board, PbArea area, uint32_t offset, uint8_t *data, uint32_t length);
    /* Returns once what was written would survive a power cut. */
    bool (*sync)(void *board, PbArea area);
} PbSlots;

typedef struct {
    uint32_t generation;
    PbArea active; /* the last one that confirmed: a slot, or PB_AREA_FACTORY */
    PbArea candidate;
    PbUpdatePhase phase; /* of the candidate */
    uint32_t candidate_id;
} PbBootRecord;

/* Without a valid record, the factory firmware is active. */
PbBootRecord pb_slots_load_record(const PbSlots *slots);
/* Atomic. `record` is the loaded one, changed. */
bool pb_slots_save_record(const PbSlots *slots, PbBootRecord *record);
bool pb_slots_read_header(const PbSlots *slots, PbArea slot, PbImageHeader *header);
/* Reads the whole image and checks it. */
bool pb_slots_verify(const PbSlots *slots, PbArea slot, PbImageHeader *header);

/* For the boot loader, at every start: what to run. A pending image is chosen once; unless it confirms, the
 * next call rolls back. A damaged slot is never chosen. */
PbArea pb_slots_choose(const PbSlots *slots);
/* For the firmware, once it works. */
bool pb_slots_confirm(const PbSlots *slots, PbArea running);
