/* A picture at the mode's full size, and how it looks on the panel with a fault. Slow: for worker threads. */
#pragma once

#include "doctor/fault.h"
#include "pixel/pattern.h"

#include <gtk/gtk.h>

/* Immutable, so threads may share one. */
typedef struct {
    PbConfig *config;
    PbConfig *matched; /* the same with the link that the panel expects */
    PbFrame *sent, *correct;
    graphene_point_t busiest; /* the best place for a close-up, in fractions of the picture */
} PbSpecimen;

PbSpecimen *pb_specimen_new(const PbConfig *config, const PbPicture *picture, GError **error);
PbSpecimen *pb_specimen_ref(PbSpecimen *specimen);
void pb_specimen_unref(PbSpecimen *specimen);

/* What the user can pick. */
typedef struct {
    PbFault fault;
    gboolean is_reference; /* the correct picture, whatever the configured link */
} PbSuspect;

char *pb_suspect_title(const PbSuspect *suspect);
const PbConfig *pb_suspect_config(const PbSuspect *suspect, const PbSpecimen *specimen);

typedef struct {
    int width, height;                   /* the whole picture is reduced to fit */
    int close_up_width, close_up_height; /* in the panel's pixels */
    int zoom;
    graphene_point_t place; /* the middle of the close-up */
} PbFraming;

typedef struct {
    GdkTexture *whole, *close_up, *correct_close_up;
    graphene_rect_t mark; /* the close-up, in fractions of the picture */
    gboolean is_hidden;   /* a fault that changes no pixel of this picture */
} PbLook;

PbLook *pb_look_new(const PbSpecimen *specimen, const PbSuspect *suspect, const PbFraming *framing,
                    GError **error);
void pb_look_free(PbLook *look);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbLook, pb_look_free)
