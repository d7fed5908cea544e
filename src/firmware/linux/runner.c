#include "firmware/linux/runner.h"

/* Sensors slower than the sample period would otherwise shut USB out. */
#define MIN_REST_US 200
#define GIVE_UP_US (5 * G_USEC_PER_SEC)

struct PbRunner {
    PbController controller;
    GMutex mutex;
    GCond changed, rescheduled;
    GThread *thread;
    gint64 due_us;
    gboolean finished;
};

static gint64 tick(PbRunner *self)
{
    guint64 due_us = pb_controller_tick(&self->controller);
    g_cond_broadcast(&self->changed);
    return (gint64)MIN(due_us, (guint64)g_get_monotonic_time() + G_TIME_SPAN_HOUR);
}

static gpointer keep_time(gpointer data)
{
    PbRunner *self = data;
    g_mutex_lock(&self->mutex);
    while (!self->finished) {
        self->due_us = tick(self);
        g_cond_wait_until(&self->rescheduled, &self->mutex,
                          MAX(self->due_us, g_get_monotonic_time() + MIN_REST_US));
    }
    g_mutex_unlock(&self->mutex);
    return NULL;
}

PbRunner *pb_runner_new(const PbHal *hal, const PbWireCapabilities *capabilities)
{
    PbRunner *self = g_new0(PbRunner, 1);
    g_mutex_init(&self->mutex);
    g_cond_init(&self->changed);
    g_cond_init(&self->rescheduled);
    pb_controller_init(&self->controller, hal, capabilities);
    self->thread = g_thread_new("protection", keep_time, self);
    return self;
}

PbController *pb_runner_lock(PbRunner *runner)
{
    g_mutex_lock(&runner->mutex);
    return &runner->controller;
}

/* Ticking here keeps the protection going even if a busy thread wins the lock again and again. */
void pb_runner_unlock(PbRunner *runner)
{
    if (tick(runner) < runner->due_us)
        g_cond_signal(&runner->rescheduled);
    g_mutex_unlock(&runner->mutex);
}

gboolean pb_runner_wait(PbRunner *runner, gint64 until_us)
{
    return g_cond_wait_until(&runner->changed, &runner->mutex, until_us);
}

static gint64 delay_us(const PbController *controller, PbWireField field)
{
    guint32 value = controller->config.value[field];
    return value != PB_WIRE_UNSET ? value : 0;
}

gboolean pb_runner_finish(PbRunner *runner)
{
    PbController *controller = pb_runner_lock(runner);
    gint64 until_us = g_get_monotonic_time() + GIVE_UP_US +
                      delay_us(controller, PB_WIRE_BACKLIGHT_OFF_TO_SIGNAL_OFF_US) +
                      delay_us(controller, PB_WIRE_SIGNAL_OFF_TO_VCC_OFF_US);
    pb_controller_power_off(controller);
    g_cond_signal(&runner->rescheduled);
    while (pb_controller_status(controller).state != PB_WIRE_STATE_OFF && g_get_monotonic_time() < until_us)
        pb_runner_wait(runner, until_us);
    gboolean off =
        pb_controller_status(controller).state == PB_WIRE_STATE_OFF && !controller->sequencer.unsure;
    runner->finished = TRUE;
    g_cond_signal(&runner->rescheduled);
    g_mutex_unlock(&runner->mutex);

    g_thread_join(runner->thread);
    g_cond_clear(&runner->changed);
    g_cond_clear(&runner->rescheduled);
    g_mutex_clear(&runner->mutex);
    g_free(runner);
    return off;
}
