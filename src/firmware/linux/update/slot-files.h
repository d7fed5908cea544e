/* Firmware slots and boot records as files in a folder. */
#pragma once

#include "firmware/slots.h"

#define PB_SLOT_FILES_CAPACITY (32 * 1024 * 1024)

/* Does no I/O. The folder is made by the first erase. */
PbSlots pb_slot_files_open(const char *folder);
void pb_slot_files_close(PbSlots *slots);
