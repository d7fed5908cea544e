/* Replaces the configuration and its document together, or not at all. */
#include "firmware/internal.h"

bool pb_config_stage_document(PbController *self, uint32_t offset, const uint8_t *data, size_t length)
{
    if (offset > PB_WIRE_DOCUMENT_MAX || length > PB_WIRE_DOCUMENT_MAX - offset)
        return pb_refuse(self, PB_WIRE_REFUSED_DOCUMENT);
    if (length > 0)
        pb_copy(self->staged + offset, data, length);
    return true;
}

static bool changes_mode(const PbController *self, const PbWireConfig *config)
{
    for (int field = PB_WIRE_PIXEL_CLOCK_HZ; field <= PB_WIRE_VSYNC_POSITIVE; field++)
        if (config->value[field] != self->config.value[field])
            return true;
    return false;
}

static void adopt(PbController *self, const PbWireConfig *config)
{
    if (changes_mode(self, config))
        pb_display_forget_state(self);
    self->display.changed = true;
    self->stored = self->stored && pb_same(config, &self->config, sizeof *config);
    self->configured = true;
    self->config = *config;
    self->brightness_percent =
        pb_is_set(self, PB_WIRE_BRIGHTNESS_PERCENT) ? config->value[PB_WIRE_BRIGHTNESS_PERCENT] : 100;
    pb_copy(self->document, self->staged, config->document_length);
}

/* The board may hold half of each configuration, so neither can be powered. */
static void discard(PbController *self)
{
    pb_display_forget_state(self);
    pb_wire_config_init(&self->config);
    self->display.changed = true;
    self->configured = self->stored = false;
}

bool pb_config_apply(PbController *self, const uint8_t *data, size_t length)
{
    if (self->sequencer.state != PB_WIRE_STATE_OFF || self->sequencer.unsure)
        return pb_refuse(self, PB_WIRE_REFUSED_POWERED);

    PbWireConfig config;
    if (!pb_wire_decode_config(data, length, &config, &self->refusal) || !pb_check_config(self, &config))
        return false;
    if (config.document_length > PB_WIRE_DOCUMENT_MAX ||
        config.document_crc != pb_wire_crc32(0, self->staged, config.document_length))
        return pb_refuse(self, PB_WIRE_REFUSED_DOCUMENT);

    if (!self->hal.configure(self->hal.board, &config)) {
        discard(self);
        return pb_sequence_hardware_failed(self, PB_WIRE_OPERATION_CONFIGURE);
    }
    adopt(self, &config);
    return true;
}
