/* Keeps inspections in the user's state folder. Its jobs run in order, off the main thread.
 *
 * Signals:
 *   "listed" (GPtrArray of PbStored)  newest first
 *   "failed" (const char *message)    once, until a job succeeds again */
#pragma once

#include "inspect/plan/inspection.h"

#define PB_TYPE_INSPECT_STORE (pb_inspect_store_get_type())
G_DECLARE_FINAL_TYPE(PbInspectStore, pb_inspect_store, PB, INSPECT_STORE, GObject)

typedef struct {
    char *path;
    PbInspection *inspection; /* NULL if the file cannot be read */
    char *problem;
} PbStored;

/* Where a new inspection is to be kept. */
char *pb_inspect_store_new_path(void);
void pb_inspect_store_save(PbInspectStore *self, const PbInspection *inspection, const char *path);
void pb_inspect_store_remove(PbInspectStore *self, const char *path);
void pb_inspect_store_list(PbInspectStore *self);
