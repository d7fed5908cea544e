#include "firmware/dfu.h"

#include "firmware/bytes.h"

static void copy_text(char *to, const char *from)
{
    uint8_t *at = (uint8_t *)to;
    pb_bytes_put_text(&at, from, PB_WIRE_TEXT_SIZE);
}

void pb_dfu_init(PbDfu *self, const PbSlots *slots, PbArea running, const char *version, const char *model,
                 const char *second_model)
{
    PbImageHeader header;
    *self = (PbDfu){.slots = *slots, .running = running, .state = PB_DFU_IDLE};
    self->report.capacity = slots->capacity;
    if (pb_slots_read_header(slots, running, &header)) {
        self->report.running_id = header.id;
        version = header.version;
    }
    copy_text(self->report.running_version, version);
    copy_text(self->report.models[0], model);
    copy_text(self->report.models[1], second_model);
}

void pb_dfu_host_gone(PbDfu *self)
{
    self->state = PB_DFU_IDLE;
    self->status = PB_DFU_OK;
}

/* The first cause stays until the host clears it. */
static int fail(PbDfu *self, PbDfuStatus status)
{
    if (self->state != PB_DFU_ERROR)
        self->status = status;
    self->state = PB_DFU_ERROR;
    return PB_DFU_STALL;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static int reply(const PbDfuTransfer *transfer, const uint8_t *bytes, size_t length)
{
    length = least(length, transfer->length);
    for (size_t i = 0; i < length; i++)
        transfer->data[i] = bytes[i];
    return (int)length;
}

/* Nothing is written until the header has passed, so a foreign image costs the board nothing. */
static PbDfuStatus open_slot(PbDfu *self)
{
    const PbSlots *slots = &self->slots;
    PbImageHeader header;
    if (pb_image_decode_header(self->header, sizeof self->header, &header) != PB_IMAGE_VALID)
        return PB_DFU_ERROR_FILE;
    if (!pb_update_takes_model(&self->report, header.model))
        return PB_DFU_ERROR_TARGET;
    if (header.payload_length > slots->capacity - PB_IMAGE_HEADER_SIZE)
        return PB_DFU_ERROR_ADDRESS;

    /* During a trial the other slot is the way back. */
    PbBootRecord record = pb_slots_load_record(slots);
    if (record.phase == PB_UPDATE_ON_TRIAL && record.candidate == self->running)
        return PB_DFU_ERROR_FIRMWARE;
    self->slot = self->running == PB_AREA_SLOT_A ? PB_AREA_SLOT_B : PB_AREA_SLOT_A;
    self->total = PB_IMAGE_HEADER_SIZE + header.payload_length;

    /* The record lets go of the slot before it is touched. */
    record = (PbBootRecord){record.generation, self->running, self->slot, PB_UPDATE_SETTLED, PB_IMAGE_NO_ID};
    if (!pb_slots_save_record(slots, &record))
        return PB_DFU_ERROR_WRITE;
    if (!slots->erase(slots->board, self->slot))
        return PB_DFU_ERROR_ERASE;
    return slots->write(slots->board, self->slot, 0, self->header, sizeof self->header) ? PB_DFU_OK
                                                                                        : PB_DFU_ERROR_WRITE;
}

static PbDfuStatus take_block(PbDfu *self, const uint8_t *data, size_t length)
{
    if (self->done < PB_IMAGE_HEADER_SIZE) {
        for (; length > 0 && self->done < PB_IMAGE_HEADER_SIZE; length--)
            self->header[self->done++] = *data++;
        PbDfuStatus status = self->done == PB_IMAGE_HEADER_SIZE ? open_slot(self) : PB_DFU_OK;
        if (status != PB_DFU_OK || length == 0)
            return status;
    }
    if (length > self->total - self->done)
        return PB_DFU_ERROR_ADDRESS;
    if (!self->slots.write(self->slots.board, self->slot, self->done, data, length))
        return PB_DFU_ERROR_WRITE;
    self->done += length;
    return PB_DFU_OK;
}

static PbDfuStatus activate(PbDfu *self)
{
    const PbSlots *slots = &self->slots;
    PbImageHeader header;
    if (self->done < PB_IMAGE_HEADER_SIZE || self->done != self->total)
        return PB_DFU_ERROR_NOT_DONE;
    if (!slots->sync(slots->board, self->slot))
        return PB_DFU_ERROR_WRITE;
    if (!pb_slots_verify(slots, self->slot, &header))
        return PB_DFU_ERROR_VERIFY;
    PbBootRecord record = {pb_slots_load_record(slots).generation, self->running, self->slot,
                           PB_UPDATE_PENDING, header.id};
    return pb_slots_save_record(slots, &record) ? PB_DFU_OK : PB_DFU_ERROR_WRITE;
}

static int download(PbDfu *self, const PbDfuTransfer *transfer, bool panel_on)
{
    bool first = self->state == PB_DFU_IDLE && transfer->length > 0;
    if ((!first && self->state != PB_DFU_DOWNLOAD_IDLE) || transfer->length > PB_DFU_TRANSFER_SIZE)
        return fail(self, PB_DFU_ERROR_STALLED);
    if (panel_on)
        return fail(self, PB_DFU_ERROR_VENDOR);
    if (first)
        self->done = 0;
    else if (transfer->length > 0 && transfer->value != self->next_block)
        return fail(self, PB_DFU_ERROR_ADDRESS);
    self->next_block = transfer->value + 1;

    /* The request was in order, so a failure shows in the status and not as a stall. */
    PbDfuStatus status =
        transfer->length > 0 ? take_block(self, transfer->data, transfer->length) : activate(self);
    if (status != PB_DFU_OK)
        fail(self, status);
    else
        self->state = transfer->length > 0 ? PB_DFU_DOWNLOAD_SYNC : PB_DFU_MANIFEST_SYNC;
    return (int)transfer->length;
}

/* Gives the image that the next start runs. */
static int upload(PbDfu *self, const PbDfuTransfer *transfer)
{
    if ((self->state != PB_DFU_IDLE && self->state != PB_DFU_UPLOAD_IDLE) ||
        transfer->length > PB_DFU_TRANSFER_SIZE)
        return fail(self, PB_DFU_ERROR_STALLED);
    if (self->state == PB_DFU_IDLE) {
        PbBootRecord record = pb_slots_load_record(&self->slots);
        PbImageHeader header;
        self->slot = record.phase == PB_UPDATE_PENDING ? record.candidate : self->running;
        if (!pb_slots_read_header(&self->slots, self->slot, &header))
            return fail(self, PB_DFU_ERROR_FIRMWARE);
        self->done = 0;
        self->total = PB_IMAGE_HEADER_SIZE + header.payload_length;
    }
    size_t length = least(transfer->length, self->total - self->done);
    if (length > 0 && !self->slots.read(self->slots.board, self->slot, self->done, transfer->data, length))
        return fail(self, PB_DFU_ERROR_VERIFY);
    self->done += length;
    self->state = length < transfer->length ? PB_DFU_IDLE : PB_DFU_UPLOAD_IDLE;
    return (int)length;
}

static int get_status(PbDfu *self, const PbDfuTransfer *transfer)
{
    if (self->state == PB_DFU_DOWNLOAD_SYNC)
        self->state = PB_DFU_DOWNLOAD_IDLE;
    else if (self->state == PB_DFU_MANIFEST_SYNC)
        self->state = PB_DFU_IDLE;
    const uint8_t bytes[PB_DFU_STATUS_SIZE] = {[0] = self->status, [4] = self->state};
    return reply(transfer, bytes, sizeof bytes);
}

static int class_in(PbDfu *self, const PbDfuTransfer *transfer)
{
    const uint8_t state = self->state;
    switch (transfer->request) {
    case PB_DFU_UPLOAD:
        return upload(self, transfer);
    case PB_DFU_GET_STATUS:
        return get_status(self, transfer);
    case PB_DFU_GET_STATE:
        return reply(transfer, &state, 1);
    default:
        return fail(self, PB_DFU_ERROR_STALLED);
    }
}

static int class_out(PbDfu *self, const PbDfuTransfer *transfer, bool panel_on)
{
    if (transfer->request == PB_DFU_DOWNLOAD)
        return download(self, transfer, panel_on);
    if (transfer->request == PB_DFU_DETACH && self->state == PB_DFU_IDLE) {
        if (panel_on)
            return fail(self, PB_DFU_ERROR_VENDOR);
        self->wants_restart = true;
        return 0;
    }
    if (transfer->request != (self->state == PB_DFU_ERROR ? PB_DFU_CLEAR_STATUS : PB_DFU_ABORT))
        return fail(self, PB_DFU_ERROR_STALLED);
    pb_dfu_host_gone(self);
    return 0;
}

/* These leave the state alone, even when they stall. */
static int vendor_in(PbDfu *self, const PbDfuTransfer *transfer)
{
    if (transfer->request == PB_DFU_GET_REPORT) {
        uint8_t bytes[PB_UPDATE_REPORT_SIZE];
        PbBootRecord record = pb_slots_load_record(&self->slots);
        self->report.phase = record.phase;
        self->report.candidate_id = record.candidate_id;
        return reply(transfer, bytes, pb_update_encode_report(&self->report, bytes));
    }
    uint32_t offset = (uint32_t)transfer->value * PB_DFU_TRANSFER_SIZE;
    if (transfer->request != PB_DFU_READ_BACK || self->state != PB_DFU_DOWNLOAD_IDLE ||
        self->done < PB_IMAGE_HEADER_SIZE || offset >= self->done)
        return PB_DFU_STALL;
    size_t length = least(least(transfer->length, PB_DFU_TRANSFER_SIZE), self->done - offset);
    return self->slots.read(self->slots.board, self->slot, offset, transfer->data, length) ? (int)length
                                                                                           : PB_DFU_STALL;
}

int pb_dfu_control(PbDfu *self, const PbDfuTransfer *transfer, bool panel_on)
{
    switch (transfer->type) {
    case PB_DFU_TYPE_IN:
        return class_in(self, transfer);
    case PB_DFU_TYPE_OUT:
        return class_out(self, transfer, panel_on);
    case PB_WIRE_REQUEST_TYPE_IN:
        return vendor_in(self, transfer);
    default:
        return PB_DFU_STALL;
    }
}
