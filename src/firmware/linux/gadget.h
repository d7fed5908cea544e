/* Makes the board a USB device: a configfs gadget with one FunctionFS function. */
#pragma once

#include "firmware/linux/board-file.h"

typedef struct {
    char *name, *folder, *mount_point;
    int control, bulk_out, bulk_in; /* the endpoints' files */
} PbGadget;

/* Replaces whatever a crashed controller with this serial number left behind. */
PbGadget *pb_gadget_new(const PbBoardFile *file, GError **error);
/* No thread may still be using the endpoints. */
void pb_gadget_free(PbGadget *gadget);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PbGadget, pb_gadget_free)
