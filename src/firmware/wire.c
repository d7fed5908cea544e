#include "firmware/bytes.h"
#include "firmware/protocol.h"

#define CHANNEL_MAP_SIZE 16

_Static_assert(PB_WIRE_CHANNEL_END <= 8 * CHANNEL_MAP_SIZE, "every channel needs a bit");
_Static_assert(44 + 14 * PB_WIRE_FIELD_END <= PB_WIRE_CONTROL_MAX, "a configuration fits one transfer");
_Static_assert(140 + 11 * PB_WIRE_FIELD_END <= PB_WIRE_CONTROL_MAX, "capabilities fit one transfer");

static void take_text(PbByteReader *in, char *text)
{
    for (int i = 0; i < PB_WIRE_TEXT_SIZE; i++)
        text[i] = (char)pb_bytes_take(in, 1);
    text[PB_WIRE_TEXT_SIZE - 1] = '\0';
}

static void put_range(uint8_t **at, PbWireRange range)
{
    pb_bytes_put(at, range.min, 4);
    pb_bytes_put(at, range.max, 4);
}

static PbWireRange take_range(PbByteReader *in)
{
    uint32_t min = pb_bytes_take(in, 4);
    return (PbWireRange){min, pb_bytes_take(in, 4)};
}

static void put_channel_map(uint8_t **at, const bool *present)
{
    for (int first = 0; first < 8 * CHANNEL_MAP_SIZE; first += 8) {
        unsigned byte = 0;
        for (int bit = 0; bit < 8 && first + bit < PB_WIRE_CHANNEL_END; bit++)
            byte |= (unsigned)present[first + bit] << bit;
        pb_bytes_put(at, byte, 1);
    }
}

/* Channels that this version lacks come last, so their values can be left unread. */
static void take_channel_map(PbByteReader *in, bool *present)
{
    for (int first = 0; first < 8 * CHANNEL_MAP_SIZE; first += 8) {
        unsigned byte = pb_bytes_take(in, 1);
        for (int bit = 0; bit < 8 && first + bit < PB_WIRE_CHANNEL_END; bit++)
            present[first + bit] = byte >> bit & 1;
    }
}

size_t pb_wire_encode_capabilities(const PbWireCapabilities *capabilities, uint8_t *out)
{
    uint8_t *at = out;
    pb_bytes_put(&at, PB_WIRE_MAGIC, 4);
    pb_bytes_put(&at, capabilities->version, 2);
    pb_bytes_put(&at, PB_WIRE_FIELD_END - 1, 2);
    pb_bytes_put(&at, capabilities->flags, 4);
    pb_bytes_put_text(&at, capabilities->model, PB_WIRE_TEXT_SIZE);
    pb_bytes_put_text(&at, capabilities->serial, PB_WIRE_TEXT_SIZE);
    pb_bytes_put_text(&at, capabilities->firmware_version, PB_WIRE_TEXT_SIZE);
    pb_bytes_put(&at, capabilities->mappings, 4);
    pb_bytes_put(&at, capabilities->backlights, 4);
    pb_bytes_put(&at, capabilities->document_max, 4);
    pb_bytes_put(&at, capabilities->sample_period_us, 4);
    put_channel_map(&at, capabilities->measures);
    for (int field = 1; field < PB_WIRE_FIELD_END; field++) {
        pb_bytes_put(&at, field, 2);
        pb_bytes_put(&at, capabilities->ability[field], 1);
        put_range(&at, capabilities->range[field]);
    }
    return at - out;
}

bool pb_wire_decode_capabilities(const uint8_t *data, size_t length, PbWireCapabilities *capabilities)
{
    PbByteReader in = {data, length};
    *capabilities = (PbWireCapabilities){0};
    if (pb_bytes_take(&in, 4) != PB_WIRE_MAGIC)
        return false;
    capabilities->version = pb_bytes_take(&in, 2);
    if (capabilities->version != PB_WIRE_VERSION)
        return !in.overrun;

    unsigned count = pb_bytes_take(&in, 2);
    capabilities->flags = pb_bytes_take(&in, 4);
    take_text(&in, capabilities->model);
    take_text(&in, capabilities->serial);
    take_text(&in, capabilities->firmware_version);
    capabilities->mappings = pb_bytes_take(&in, 4);
    capabilities->backlights = pb_bytes_take(&in, 4);
    capabilities->document_max = pb_bytes_take(&in, 4);
    capabilities->sample_period_us = pb_bytes_take(&in, 4);
    take_channel_map(&in, capabilities->measures);
    for (unsigned i = 0; i < count && !in.overrun; i++) {
        unsigned field = pb_bytes_take(&in, 2);
        uint8_t ability = pb_bytes_take(&in, 1);
        PbWireRange range = take_range(&in);
        if (ability > PB_WIRE_SETTABLE)
            return false;
        if (field < PB_WIRE_FIELD_END) {
            capabilities->ability[field] = ability;
            capabilities->range[field] = range;
        }
    }
    return !in.overrun;
}

static bool is_mentioned(const PbWireConfig *config, int field)
{
    return config->value[field] != PB_WIRE_UNSET || config->limit[field].min != PB_WIRE_UNSET ||
           config->limit[field].max != PB_WIRE_UNSET;
}

size_t pb_wire_encode_config(const PbWireConfig *config, uint8_t *out)
{
    unsigned count = 0;
    for (int field = 1; field < PB_WIRE_FIELD_END; field++)
        count += is_mentioned(config, field);

    uint8_t *at = out;
    pb_bytes_put(&at, PB_WIRE_VERSION, 2);
    pb_bytes_put(&at, count, 2);
    pb_bytes_put_text(&at, config->panel_id, PB_WIRE_TEXT_SIZE);
    pb_bytes_put(&at, config->document_length, 4);
    pb_bytes_put(&at, config->document_crc, 4);
    for (int field = 1; field < PB_WIRE_FIELD_END; field++) {
        if (!is_mentioned(config, field))
            continue;
        pb_bytes_put(&at, field, 2);
        pb_bytes_put(&at, config->value[field], 4);
        put_range(&at, config->limit[field]);
    }
    return at - out;
}

static bool reject(PbWireRefusal *why, PbWireReason reason, unsigned field, uint32_t value)
{
    if (why)
        *why = (PbWireRefusal){PB_WIRE_SET_CONFIG, reason, field, value, {PB_WIRE_UNSET, PB_WIRE_UNSET}};
    return false;
}

bool pb_wire_decode_config(const uint8_t *data, size_t length, PbWireConfig *config, PbWireRefusal *why)
{
    PbByteReader in = {data, length};
    pb_wire_config_init(config);
    unsigned version = pb_bytes_take(&in, 2);
    if (!in.overrun && version != PB_WIRE_VERSION)
        return reject(why, PB_WIRE_REFUSED_VERSION, PB_WIRE_FIELD_NONE, version);

    unsigned count = pb_bytes_take(&in, 2);
    take_text(&in, config->panel_id);
    config->document_length = pb_bytes_take(&in, 4);
    config->document_crc = pb_bytes_take(&in, 4);
    for (unsigned i = 0, previous = 0; i < count; i++) {
        unsigned field = pb_bytes_take(&in, 2);
        uint32_t value = pb_bytes_take(&in, 4);
        PbWireRange limit = take_range(&in);
        if (in.overrun || field <= previous)
            return reject(why, PB_WIRE_REFUSED_MALFORMED, field, PB_WIRE_UNSET);
        /* Passing over it could drop a protection that the sender relies on. */
        if (field >= PB_WIRE_FIELD_END)
            return reject(why, PB_WIRE_REFUSED_UNSUPPORTED, field, value);
        config->value[field] = value;
        config->limit[field] = limit;
        previous = field;
    }
    return pb_bytes_all_taken(&in) ||
           reject(why, PB_WIRE_REFUSED_MALFORMED, PB_WIRE_FIELD_NONE, PB_WIRE_UNSET);
}

size_t pb_wire_encode_status(const PbWireStatus *status, uint8_t *out)
{
    uint8_t *at = out;
    pb_bytes_put(&at, status->state, 1);
    pb_bytes_put(&at, status->flags, 1);
    pb_bytes_put(&at, status->fault, 1);
    pb_bytes_put(&at, status->fault_detail, 1);
    pb_bytes_put(&at, (uint32_t)status->fault_value, 4);
    pb_bytes_put(&at, status->fault_time_us, 8);
    pb_bytes_put(&at, status->time_us, 8);
    pb_bytes_put(&at, status->off_remaining_us, 4);
    pb_bytes_put(&at, status->buffers_drawn, 4);
    pb_bytes_put(&at, status->buffers_dropped, 4);
    pb_bytes_put(&at, status->brightness_percent, 1);
    return at - out;
}

bool pb_wire_decode_status(const uint8_t *data, size_t length, PbWireStatus *status)
{
    PbByteReader in = {data, length};
    status->state = pb_bytes_take(&in, 1);
    status->flags = pb_bytes_take(&in, 1);
    status->fault = pb_bytes_take(&in, 1);
    status->fault_detail = pb_bytes_take(&in, 1);
    status->fault_value = (int32_t)pb_bytes_take(&in, 4);
    status->fault_time_us = pb_bytes_take(&in, 8);
    status->time_us = pb_bytes_take(&in, 8);
    status->off_remaining_us = pb_bytes_take(&in, 4);
    status->buffers_drawn = pb_bytes_take(&in, 4);
    status->buffers_dropped = pb_bytes_take(&in, 4);
    status->brightness_percent = pb_bytes_take(&in, 1);
    return !in.overrun && status->state <= PB_WIRE_STATE_VIDEO_DOWN && status->brightness_percent <= 100;
}

size_t pb_wire_encode_refusal(const PbWireRefusal *refusal, uint8_t *out)
{
    uint8_t *at = out;
    pb_bytes_put(&at, refusal->request, 1);
    pb_bytes_put(&at, refusal->reason, 1);
    pb_bytes_put(&at, refusal->field, 2);
    pb_bytes_put(&at, refusal->value, 4);
    put_range(&at, refusal->allowed);
    return at - out;
}

bool pb_wire_decode_refusal(const uint8_t *data, size_t length, PbWireRefusal *refusal)
{
    PbByteReader in = {data, length};
    refusal->request = pb_bytes_take(&in, 1);
    refusal->reason = pb_bytes_take(&in, 1);
    refusal->field = pb_bytes_take(&in, 2);
    refusal->value = pb_bytes_take(&in, 4);
    refusal->allowed = take_range(&in);
    return !in.overrun;
}

static void put_sample(uint8_t **at, const PbWireSample *sample)
{
    bool present[PB_WIRE_CHANNEL_END];
    for (int channel = 0; channel < PB_WIRE_CHANNEL_END; channel++)
        present[channel] = sample->value[channel] != PB_WIRE_NOT_MEASURED;
    put_channel_map(at, present);
    for (int channel = 0; channel < PB_WIRE_CHANNEL_END; channel++)
        if (present[channel])
            pb_bytes_put(at, (uint32_t)sample->value[channel], 4);
}

static void take_sample(PbByteReader *in, PbWireSample *sample)
{
    bool present[PB_WIRE_CHANNEL_END];
    take_channel_map(in, present);
    for (int channel = 0; channel < PB_WIRE_CHANNEL_END; channel++)
        sample->value[channel] = present[channel] ? (int32_t)pb_bytes_take(in, 4) : PB_WIRE_NOT_MEASURED;
}

static void put_waveform(uint8_t **out, const PbWireWaveform *waveform)
{
    pb_bytes_put(out, waveform->lamp, 1);
    pb_bytes_put(out, 0, 1);
    pb_bytes_put(out, waveform->count, 2);
    pb_bytes_put(out, waveform->step_ns, 4);
    for (unsigned i = 0; i < waveform->count; i++)
        pb_bytes_put(out, (uint32_t)waveform->current_ua[i], 4);
}

/* One that is too long or cut short comes out empty, and the stream stays in step. */
static void take_waveform(PbByteReader in, PbWireWaveform *waveform)
{
    waveform->lamp = pb_bytes_take(&in, 1);
    pb_bytes_take(&in, 1);
    waveform->count = pb_bytes_take(&in, 2);
    waveform->step_ns = pb_bytes_take(&in, 4);
    for (unsigned i = 0; i < waveform->count && i < PB_WIRE_WAVEFORM_MAX; i++)
        waveform->current_ua[i] = (int32_t)pb_bytes_take(&in, 4);
    if (in.overrun || waveform->count > PB_WIRE_WAVEFORM_MAX)
        waveform->count = 0;
}

size_t pb_wire_encode_record(const PbWireRecord *record, uint8_t *out)
{
    uint8_t *end = out + PB_WIRE_RECORD_HEADER_SIZE;
    if (record->type == PB_WIRE_RECORD_SAMPLE) {
        put_sample(&end, &record->sample);
    } else if (record->type == PB_WIRE_RECORD_WAVEFORM) {
        put_waveform(&end, &record->waveform);
    } else if (record->type == PB_WIRE_RECORD_EVENT) {
        pb_bytes_put(&end, record->event.kind, 1);
        pb_bytes_put(&end, record->event.fault, 1);
        pb_bytes_put(&end, record->event.fault_detail, 1);
        pb_bytes_put(&end, 0, 1);
        pb_bytes_put(&end, (uint32_t)record->event.fault_value, 4);
    }

    size_t length = end - out;
    pb_bytes_put(&out, PB_WIRE_RECORD_SYNC, 1);
    pb_bytes_put(&out, record->type, 1);
    pb_bytes_put(&out, length, 2);
    pb_bytes_put(&out, record->sequence, 4);
    pb_bytes_put(&out, record->time_us, 8);
    return length;
}

int pb_wire_decode_record(const uint8_t *data, size_t length, PbWireRecord *record)
{
    if (length > 0 && data[0] != PB_WIRE_RECORD_SYNC)
        return -1;
    if (length < 4)
        return 0;
    size_t size = data[2] | data[3] << 8;
    if (size < PB_WIRE_RECORD_HEADER_SIZE || size > PB_WIRE_RECORD_MAX || size % 4 != 0)
        return -1;
    if (length < size)
        return 0;

    PbByteReader in = {data + 4, size - 4};
    record->type = data[1];
    record->sequence = pb_bytes_take(&in, 4);
    record->time_us = pb_bytes_take(&in, 8);
    if (record->type == PB_WIRE_RECORD_SAMPLE) {
        take_sample(&in, &record->sample);
    } else if (record->type == PB_WIRE_RECORD_WAVEFORM) {
        take_waveform(in, &record->waveform);
    } else if (record->type == PB_WIRE_RECORD_EVENT) {
        record->event.kind = pb_bytes_take(&in, 1);
        record->event.fault = pb_bytes_take(&in, 1);
        record->event.fault_detail = pb_bytes_take(&in, 1);
        pb_bytes_take(&in, 1);
        record->event.fault_value = (int32_t)pb_bytes_take(&in, 4);
    }
    return in.overrun ? -1 : (int)size;
}
