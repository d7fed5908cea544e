/* Firmware images for tests, written from the protocol's description without the code under test. */
#pragma once

#include "firmware/dfu.h"
#include "support/support.h"

#define PB_TEST_SUFFIX_SIZE 16

/* Header, payload and suffix. */
GBytes *pb_test_image_wrap(const char *model, const char *version, const void *payload, gsize length);
/* The same, with a payload that follows from the version. */
GBytes *pb_test_image(const char *model, const char *version, gsize length);
/* Sends an image, without its suffix, as a host would. Stops after `max_blocks`, where the empty block that
 * activates it counts as one. Returns the DFU status. */
PbDfuStatus pb_test_download(PbDfu *dfu, GBytes *image, gsize block_size, guint max_blocks);
