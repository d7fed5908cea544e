/* The queue of records for the bulk IN endpoint. */
#include "firmware/internal.h"

/* Samples leave this much free, so that a host that has fallen behind still learns of edges and faults. */
#define EVENT_RESERVE 1024

static void enqueue(PbController *self, const PbWireRecord *record, size_t reserve)
{
    PbStream *stream = &self->stream;
    uint8_t bytes[PB_WIRE_RECORD_MAX];
    if (!stream->running)
        return;
    size_t length = pb_wire_encode_record(record, bytes);
    if (stream->used + length + reserve > PB_STREAM_BUFFER_SIZE)
        return;
    for (size_t i = 0; i < length; i++)
        stream->bytes[(stream->head + stream->used++) % PB_STREAM_BUFFER_SIZE] = bytes[i];
}

void pb_stream_stop(PbController *self)
{
    self->stream.running = false;
    self->stream.used = 0;
}

void pb_stream_start(PbController *self, uint16_t token)
{
    PbStream *stream = &self->stream;
    stream->running = true;
    stream->used = stream->next_sample = stream->next_event = 0;
    enqueue(self, &(PbWireRecord){PB_WIRE_RECORD_START, token, pb_now_us(self)}, 0);
}

void pb_stream_sample(PbController *self, uint64_t time_us, uint32_t missed, const PbWireSample *sample)
{
    self->stream.next_sample += missed;
    PbWireRecord record = {PB_WIRE_RECORD_SAMPLE, self->stream.next_sample++, time_us, .sample = *sample};
    enqueue(self, &record, EVENT_RESERVE);
}

void pb_stream_event(PbController *self, uint64_t time_us, PbWireEvent event)
{
    PbWireRecord record = {PB_WIRE_RECORD_EVENT, self->stream.next_event++, time_us, .event = event};
    enqueue(self, &record, 0);
}

size_t pb_controller_bulk_in(PbController *self, uint8_t *data, size_t capacity)
{
    PbStream *stream = &self->stream;
    size_t length = stream->used < capacity ? stream->used : capacity;
    for (size_t i = 0; i < length; i++)
        data[i] = stream->bytes[(stream->head + i) % PB_STREAM_BUFFER_SIZE];
    stream->head = (stream->head + length) % PB_STREAM_BUFFER_SIZE;
    stream->used -= length;
    return length;
}
