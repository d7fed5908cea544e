/* Output of any length, written as it is made. A file appears whole or not at all. */
#pragma once

#include "cli/cli.h"
#include "formats/picture/image.h"

typedef struct PbSink PbSink;

/* Standard output for NULL or "-", unless that is a terminal. One sink at a time. */
PbSink *pb_sink_open(const char *path, GError **error);
/* A PbWriteFunc. */
gboolean pb_sink_write(gpointer sink, const void *data, gsize length, GError **error);
gboolean pb_sink_write_frame(PbSink *sink, const PbFrame *frame, PbImageFormat format, GError **error);
/* Puts the file in place, or drops it if there was a `failure`, which it reports. A reader that closed its
 * pipe has had all it wants, so that is no failure. `sink` may be NULL. */
PbExit pb_sink_finish(PbSink *sink, const GError *failure);
