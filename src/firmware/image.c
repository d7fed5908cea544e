#include "firmware/image.h"

#include "firmware/bytes.h"

#define RESERVED_SIZE 12
#define CRC_SIZE 4

/* False unless it is printable ASCII, padded with NUL. */
static bool take_name(PbByteReader *in, char *text)
{
    bool ended = false, valid = true;
    for (int i = 0; i < PB_WIRE_TEXT_SIZE; i++) {
        uint8_t byte = (uint8_t)pb_bytes_take(in, 1);
        ended = ended || byte == 0;
        valid = valid && (ended ? byte == 0 : byte >= ' ' && byte <= '~');
        text[i] = (char)byte;
    }
    return valid && ended;
}

PbImageVerdict pb_image_decode_header(const uint8_t *data, size_t length, PbImageHeader *header)
{
    PbByteReader in = {data, length, false};
    if (pb_bytes_take(&in, 4) != PB_IMAGE_MAGIC)
        return PB_IMAGE_NOT_AN_IMAGE;
    header->format = pb_bytes_take(&in, 4);
    if (!in.overrun && header->format != PB_IMAGE_FORMAT)
        return PB_IMAGE_OTHER_FORMAT;

    bool named = take_name(&in, header->model) && take_name(&in, header->version);
    header->payload_length = pb_bytes_take(&in, 4);
    header->payload_crc = pb_bytes_take(&in, 4);
    for (int i = 0; i < RESERVED_SIZE; i++)
        pb_bytes_take(&in, 1);
    header->id = pb_bytes_take(&in, CRC_SIZE);
    bool sound = !in.overrun && named && header->model[0] != '\0' && header->version[0] != '\0' &&
                 header->payload_length > 0 && header->id != PB_IMAGE_NO_ID &&
                 header->id == pb_wire_crc32(0, data, PB_IMAGE_HEADER_SIZE - CRC_SIZE);
    return sound ? PB_IMAGE_VALID : PB_IMAGE_DAMAGED;
}

size_t pb_update_encode_report(const PbUpdateReport *report, uint8_t *out)
{
    uint8_t *at = out;
    pb_bytes_put(&at, report->phase, 4);
    pb_bytes_put(&at, report->capacity, 4);
    pb_bytes_put(&at, report->running_id, 4);
    pb_bytes_put(&at, report->candidate_id, 4);
    pb_bytes_put_text(&at, report->running_version, PB_WIRE_TEXT_SIZE);
    for (int i = 0; i < PB_UPDATE_MODELS; i++)
        pb_bytes_put_text(&at, report->models[i], PB_WIRE_TEXT_SIZE);
    pb_bytes_put(&at, pb_wire_crc32(0, out, at - out), CRC_SIZE);
    return at - out;
}

bool pb_update_decode_report(const uint8_t *data, size_t length, PbUpdateReport *report)
{
    PbByteReader in = {data, length, false};
    report->phase = pb_bytes_take(&in, 4);
    report->capacity = pb_bytes_take(&in, 4);
    report->running_id = pb_bytes_take(&in, 4);
    report->candidate_id = pb_bytes_take(&in, 4);
    bool named = take_name(&in, report->running_version);
    for (int i = 0; i < PB_UPDATE_MODELS; i++)
        named = named && take_name(&in, report->models[i]);
    uint32_t crc = pb_bytes_take(&in, CRC_SIZE);
    return !in.overrun && named && report->phase <= PB_UPDATE_ROLLED_BACK &&
           crc == pb_wire_crc32(0, data, PB_UPDATE_REPORT_SIZE - CRC_SIZE);
}

bool pb_update_takes_model(const PbUpdateReport *report, const char *model)
{
    for (int i = 0; i < PB_UPDATE_MODELS; i++)
        for (int at = 0; model[0] != '\0' && report->models[i][at] == model[at]; at++)
            if (model[at] == '\0')
                return true;
    return false;
}
