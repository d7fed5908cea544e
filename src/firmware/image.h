/* A firmware image's header, and a board's report on its updates, as docs/protocol.md specifies them. */
#pragma once

#include "firmware/protocol.h"

#define PB_IMAGE_MAGIC 0x46424c50u /* "PLBF" */
#define PB_IMAGE_FORMAT 1
#define PB_IMAGE_HEADER_SIZE 96
/* Stands for the firmware that the board came with, and for no image at all. */
#define PB_IMAGE_NO_ID 0

typedef struct {
    uint32_t format;
    char model[PB_WIRE_TEXT_SIZE];
    char version[PB_WIRE_TEXT_SIZE];
    uint32_t payload_length, payload_crc;
    uint32_t id; /* the header's own checksum, which tells two builds of one version apart */
} PbImageHeader;

typedef enum {
    PB_IMAGE_VALID,
    PB_IMAGE_NOT_AN_IMAGE,
    PB_IMAGE_OTHER_FORMAT,
    PB_IMAGE_DAMAGED,
} PbImageVerdict;

/* The texts of a valid header are printable ASCII. */
PbImageVerdict pb_image_decode_header(const uint8_t *data, size_t length, PbImageHeader *header);

/* What became of the image that was last downloaded. */
typedef enum {
    PB_UPDATE_SETTLED,     /* there is none, or it has started and confirmed */
    PB_UPDATE_PENDING,     /* the next start tries it */
    PB_UPDATE_ON_TRIAL,    /* it was started and has not confirmed yet */
    PB_UPDATE_ROLLED_BACK, /* it never confirmed */
} PbUpdatePhase;

#define PB_UPDATE_MODELS 2
#define PB_UPDATE_REPORT_SIZE 116

typedef struct {
    uint32_t phase;    /* PbUpdatePhase */
    uint32_t capacity; /* of a slot, in bytes, header included */
    uint32_t running_id, candidate_id;
    char running_version[PB_WIRE_TEXT_SIZE];
    char models[PB_UPDATE_MODELS][PB_WIRE_TEXT_SIZE]; /* whose images it takes; the second may be empty */
} PbUpdateReport;

size_t pb_update_encode_report(const PbUpdateReport *report, uint8_t *out);
bool pb_update_decode_report(const uint8_t *data, size_t length, PbUpdateReport *report);
bool pb_update_takes_model(const PbUpdateReport *report, const char *model);
