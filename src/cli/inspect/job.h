/* What the parts of "panelctl inspect" share. */
#pragma once

#include "cli/device/session.h"
#include "inspect/plan/bench.h"

extern const PbCommand pb_command_inspect, pb_command_label;

typedef struct {
    PbInspection *inspection;
    PbSession *session;       /* NULL without a board */
    const char *save_path;    /* rewritten after each step; may be NULL */
    const char *const *skips; /* the keys of --skip; may be NULL */
    gboolean guided;          /* a person is at the terminal */
    gboolean spotread;
    gboolean tripped; /* the board shut the panel down, so it is not powered again */
    gint64 lit_us;    /* when the panel was lit for optical work; 0 while it is not */
    gboolean lit_by_board;
} PbJob;

/* Goes through the steps that are still to do, and leaves the panel off. */
gboolean pb_job_work(PbJob *job, GError **error);
gboolean pb_job_save(const PbJob *job, GError **error);

/* Watches the board for a moment. Sets `line`, unless that is NULL, if one was typed. */
gboolean pb_job_tick(const PbJob *job, char **line, GError **error);
char *pb_job_ask(const PbJob *job, const char *question, GError **error);
/* For optical work; does nothing if the panel is lit already. */
gboolean pb_job_light(PbJob *job, GError **error);
/* The board that lit it, or NULL. */
const PbDeviceInfo *pb_job_board(const PbJob *job);

/* The steps that need a person. Each ends its step as done or skipped, or fails. */
gboolean pb_job_ask_label(PbJob *job, PbStep *step, GError **error);
gboolean pb_job_warm_up(PbJob *job, GError **error);
gboolean pb_job_ask_readings(PbJob *job, PbStep *step, GError **error);

/* For a terminal. */
void pb_job_append_step(GString *out, const PbStep *step);
char *pb_job_summary(const PbInspection *inspection);
