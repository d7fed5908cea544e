#include "device/alarm.h"

#include <glib/gi18n.h>

/* A set-point may sit right on a limit, and no board measures better than this. */
#define TOLERANCE 0.01
/* How long a reading must stay past its limit. The board's own protection deals with what is quicker. */
#define PERSIST_S 0.02
#define SETTLE_S 0.02
#define ASSUMED_STRIKE_S 1.0

static const struct {
    const char *rule, *advice;
} rules[] = {
    [PB_QUANTITY_VCC] = {"vcc-range", N_("Check the supply’s setting and the drop along its wires.")},
    [PB_QUANTITY_ICC] = {"supply-current", N_("Check the cable for a short; the panel may be damaged.")},
    [PB_QUANTITY_RIPPLE] = {"ripple", N_("Check the supply’s filtering and its ground wire.")},
    [PB_QUANTITY_INRUSH] = {"inrush", N_("Lengthen the supply’s rise time.")},
    [PB_QUANTITY_LAMP_CURRENT] = {"lamp-current",
                                  N_("Check the lamp’s leads and the inverter’s regulation.")},
    [PB_QUANTITY_LAMP_VOLTAGE] = {"lamp-voltage", N_("The lamp may be cold or near the end of its life.")},
    [PB_QUANTITY_LAMP_ASYMMETRY] = {"lamp-asymmetry",
                                    N_("An uneven waveform wears the lamp out; check the inverter.")},
    [PB_QUANTITY_LAMP_FREQUENCY] = {"lamp-frequency", N_("Check the inverter’s oscillator.")},
    [PB_QUANTITY_LED_CURRENT] = {"led-current", N_("Check the backlight’s plug and the LED driver.")},
    [PB_QUANTITY_LED_VOLTAGE] = {"led-voltage", N_("Check for an open or shorted LED string.")},
    [PB_QUANTITY_TEMPERATURE] = {"temperature", N_("Check the air flow around the panel.")},
};

struct PbAlarms {
    PbConfig *config;
    char *pattern;
    gboolean picture_changing; /* the next batch may hold readings of the old picture */
    GPtrArray *list;

    PbStage stage;
    double stage_since_s;
    double outside_since_s[PB_MAX_CHANNELS]; /* absent while inside */
    gboolean raised[PB_MAX_CHANNELS];
};

static void free_alarm(gpointer data)
{
    PbAlarm *alarm = data;
    g_free(alarm->rule);
    g_free(alarm->channel);
    g_free(alarm->message);
    g_free(alarm);
}

PbAlarms *pb_alarms_new(const PbConfig *config)
{
    PbAlarms *self = g_new0(PbAlarms, 1);
    self->config = pb_config_copy(config);
    self->list = g_ptr_array_new_with_free_func(free_alarm);
    for (guint i = 0; i < PB_MAX_CHANNELS; i++)
        self->outside_since_s[i] = PB_ABSENT;
    return self;
}

void pb_alarms_free(PbAlarms *alarms)
{
    if (alarms == NULL)
        return;
    pb_config_free(alarms->config);
    g_free(alarms->pattern);
    g_ptr_array_unref(alarms->list);
    g_free(alarms);
}

void pb_alarms_set_pattern(PbAlarms *alarms, const char *pattern)
{
    g_free(alarms->pattern);
    alarms->pattern = g_strdup(pattern);
    alarms->picture_changing = TRUE;
}

void pb_alarms_set_picture(PbAlarms *alarms, const PbPicture *picture)
{
    pb_alarms_set_pattern(alarms, pb_picture_is_usual(picture) ? picture->pattern->name : NULL);
}

const GPtrArray *pb_alarms_list(const PbAlarms *alarms)
{
    return alarms->list;
}

static void raise_once(PbAlarms *self, const char *rule, const char *channel, const char *message,
                       double time_s, double value)
{
    for (guint i = 0; i < self->list->len; i++) {
        const PbAlarm *earlier = self->list->pdata[i];
        if (g_str_equal(earlier->rule, rule) && g_strcmp0(earlier->channel, channel) == 0)
            return;
    }
    PbAlarm *alarm = g_new(PbAlarm, 1);
    *alarm = (PbAlarm){g_strdup(rule), g_strdup(channel), g_strdup(message), time_s, value};
    g_ptr_array_add(self->list, alarm);
}

static void raise_trip(PbAlarms *self, const PbEvent *event)
{
    const char *rule = pb_trip_name(event->trip), *cause = pb_trip_describe(event->trip);
    if (!pb_given(event->value)) {
        raise_once(self, rule, NULL, cause, event->time_s, PB_ABSENT);
        return;
    }
    PbChannel channel =
        event->lamp >= 0 ? pb_channel(PB_QUANTITY_LAMP_CURRENT, event->lamp)
                         : pb_channel(event->trip == PB_TRIP_VCC_DIP ? PB_QUANTITY_VCC : PB_QUANTITY_ICC, 0);
    /* Translators: a channel, its reading, and sentences on what happened. */
    g_autofree char *message = g_strdup_printf(_("%s was %s. %s"), pb_channel_title(&channel).text,
                                               PB_QUANTITY(event->value, channel.unit), cause);
    raise_once(self, rule, channel.key, message, event->time_s, event->value);
}

static void raise_reading(PbAlarms *self, const PbChannel *channel, const PbLimit *limit, double time_s,
                          double value)
{
    g_autofree char *allowed = pb_limit_describe(limit, channel->unit);
    g_autofree char *source = pb_limit_describe_source(limit);
    /* Translators: a channel, its reading, its limit, the limit's source, and a sentence of advice. */
    g_autofree char *message = g_strdup_printf(
        _("%s is %s, and the limit is %s (%s). %s"), pb_channel_title(channel).text,
        PB_QUANTITY(value, channel->unit), allowed, source, _(rules[channel->quantity].advice));
    raise_once(self, rules[channel->quantity].rule, channel->key, message, time_s, value);
}

static gboolean is_near(double value, double condition, double fraction)
{
    return !(fabs(value - condition) > fraction * condition);
}

/* A sheet's current holds only at the supply and refresh that it was measured at. */
static PbLimit current_limit(const PbAlarms *self)
{
    const PbConfig *config = self->config;
    for (guint i = 0; i < config->panel->supply.n_currents && !self->picture_changing; i++) {
        const PbPatternCurrent *entry = &config->panel->supply.currents[i];
        if (g_strcmp0(entry->pattern, self->pattern) == 0 &&
            is_near(config->power.vcc_v, entry->vcc_v, 0.03) &&
            is_near(pb_mode_refresh_hz(&config->mode), entry->refresh_hz, 0.03))
            return entry->current_ma;
    }
    return PB_NO_LIMIT;
}

PbLimit pb_alarms_limit(const PbAlarms *alarms, const PbChannel *channel)
{
    const PbConfig *config = alarms->config;
    PbLimit limit = pb_channel_limit(channel, config->panel, alarms->pattern);

    if (channel->quantity == PB_QUANTITY_ICC)
        return current_limit(alarms);
    /* Likewise a lamp's voltage, which rises as its current falls. */
    if (channel->quantity == PB_QUANTITY_LAMP_VOLTAGE &&
        !is_near(config->backlight.lamp_current_ma, config->panel->backlight.lamp_current_ma.typ, 0.1))
        return PB_NO_LIMIT;
    /* Sheets seldom give a least LED current, yet a dark backlight is a fault. */
    if (channel->quantity == PB_QUANTITY_LED_CURRENT && !pb_given(limit.min) &&
        pb_given(config->backlight.led_current_ma)) {
        limit.min = config->backlight.led_current_ma / 2;
        limit.source = PB_SOURCE_DERIVED;
    }
    return limit;
}

static gboolean is_judged(const PbAlarms *self, PbQuantity quantity, const PbSample *sample)
{
    const PbConfig *config = self->config;
    /* Without a strike time nothing tells striking from on. */
    gboolean may_be_striking =
        config->panel->backlight.type == PB_BACKLIGHT_CCFL && !pb_given(config->backlight.strike_time_ms);

    switch (quantity) {
    case PB_QUANTITY_INRUSH:
        return sample->stage == PB_STAGE_SUPPLY;
    case PB_QUANTITY_VCC:
    case PB_QUANTITY_RIPPLE:
        return sample->stage >= PB_STAGE_SIGNAL && sample->stage <= PB_STAGE_ON;
    default:
        return sample->stage == PB_STAGE_ON &&
               sample->time_s - self->stage_since_s >= (may_be_striking ? ASSUMED_STRIKE_S : SETTLE_S);
    }
}

static gboolean is_outside(const PbLimit *limit, double value)
{
    return value > limit->max + fabs(limit->max) * TOLERANCE ||
           value < limit->min - fabs(limit->min) * TOLERANCE;
}

static void check_sample(PbAlarms *self, const PbTelemetry *telemetry, const PbLimit *limits,
                         const PbSample *sample)
{
    if (sample->stage != self->stage) {
        self->stage = sample->stage;
        self->stage_since_s = sample->time_s;
    }
    for (guint i = 0; i < telemetry->n_channels; i++) {
        const PbChannel *channel = &telemetry->channels[i];
        if (!is_outside(&limits[i], sample->values[i]) || !is_judged(self, channel->quantity, sample)) {
            self->outside_since_s[i] = PB_ABSENT;
            continue;
        }
        self->outside_since_s[i] = pb_or(self->outside_since_s[i], sample->time_s);
        gboolean lasted = sample->time_s - self->outside_since_s[i] >= PERSIST_S;
        if (!self->raised[i] && (lasted || channel->quantity == PB_QUANTITY_INRUSH)) {
            self->raised[i] = TRUE;
            raise_reading(self, channel, &limits[i], self->outside_since_s[i], sample->values[i]);
        }
    }
}

guint pb_alarms_check(PbAlarms *alarms, const PbTelemetry *telemetry)
{
    guint before = alarms->list->len;
    PbLimit limits[PB_MAX_CHANNELS];
    for (guint i = 0; i < telemetry->n_channels; i++)
        limits[i] = pb_alarms_limit(alarms, &telemetry->channels[i]);

    for (guint i = 0; i < telemetry->samples->len; i++)
        check_sample(alarms, telemetry, limits, &g_array_index(telemetry->samples, PbSample, i));
    for (guint i = 0; i < telemetry->events->len; i++)
        if (g_array_index(telemetry->events, PbEvent, i).kind == PB_EVENT_TRIP)
            raise_trip(alarms, &g_array_index(telemetry->events, PbEvent, i));
    alarms->picture_changing = FALSE;
    return alarms->list->len - before;
}
