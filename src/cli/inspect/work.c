/* Takes an inspection through its steps. */
#include "cli/inspect/job.h"

gboolean pb_job_save(const PbJob *job, GError **error)
{
    return job->save_path == NULL || pb_inspection_save(job->inspection, job->save_path, error);
}

static void show_progress(double fraction, gpointer data)
{
    g_printerr("\r%3.0f %%\r", fraction * 100);
}

/* A resumed step keeps the reason that it had. */
static void pass_over(PbStep *step, const char *reason)
{
    if (step->state == PB_STEP_TO_DO)
        pb_step_skip(step, reason);
}

/* What an earlier run skipped is offered again. */
static gboolean is_wanted(const PbJob *job, const PbStep *step)
{
    gboolean lacks_readings = step->kind == PB_STEP_OPTICAL && pb_step_outcome(step) == PB_OUTCOME_INCOMPLETE;
    return (step->state != PB_STEP_DONE || lacks_readings) &&
           !(job->skips != NULL && g_strv_contains(job->skips, step->key));
}

static gboolean run_automatic(PbJob *job, PbStep *step, GError **error)
{
    if (job->session == NULL) {
        pass_over(step, N_("No board was connected."));
        return TRUE;
    }
    if (job->tripped) {
        pass_over(step, N_("The board shut the panel down in an earlier step, so it was not powered again."));
        return TRUE;
    }
    gboolean ran =
        pb_inspection_run_step(job->inspection, step, job->session->device,
                               job->guided ? show_progress : NULL, NULL, job->session->cancellable, error);
    job->tripped = pb_step_tripped(step);
    return ran;
}

static gboolean has_optical_work(const PbJob *job)
{
    const PbInspection *inspection = job->inspection;
    for (guint i = 0; i < inspection->steps->len; i++) {
        const PbStep *step = inspection->steps->pdata[i];
        if (step->kind == PB_STEP_OPTICAL && is_wanted(job, step))
            return TRUE;
    }
    return FALSE;
}

static gboolean do_step(PbJob *job, PbStep *step, GError **error)
{
    if (step->kind == PB_STEP_AUTOMATIC)
        return run_automatic(job, step, error);
    if (step->kind == PB_STEP_LABEL && job->guided)
        return pb_job_ask_label(job, step, error);

    if (step->kind == PB_STEP_LABEL)
        pass_over(step, N_("No label was given."));
    else if (!job->guided || job->tripped || !has_optical_work(job))
        pass_over(step, step->kind == PB_STEP_WARM_UP ? N_("The warm-up was not timed.")
                                                      : N_("No readings were given."));
    else
        return step->kind == PB_STEP_WARM_UP ? pb_job_warm_up(job, error)
                                             : pb_job_ask_readings(job, step, error);
    return TRUE;
}

static gboolean do_and_tell(PbJob *job, PbStep *step, GError **error)
{
    g_autoptr(GString) out = g_string_new("\n");
    if (job->guided) {
        pb_cli_append_cell(out, step->instruction, 0);
        g_printerr("%s\n", out->str);
    }
    if (!do_step(job, step, error))
        return FALSE;
    if (job->guided) {
        pb_job_append_step(g_string_truncate(out, 0), step);
        g_printerr("%s", out->str);
    }
    return pb_job_save(job, error);
}

gboolean pb_job_work(PbJob *job, GError **error)
{
    gboolean fine = TRUE;
    for (guint i = 0; fine && i < job->inspection->steps->len; i++) {
        PbStep *step = job->inspection->steps->pdata[i];
        fine = !is_wanted(job, step) || do_and_tell(job, step, error);
    }
    if (!job->lit_by_board)
        return fine;
    /* A push powers off through the sequence, and undoes the optical conditions. */
    return pb_device_push(job->session->device, job->inspection->config, NULL, NULL, fine ? error : NULL) &&
           fine;
}
