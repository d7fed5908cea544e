/* The slots for the stored configuration, as files. A change is on the disk when its call returns. */
#pragma once

#include <glib.h>

gboolean pb_storage_erase(const char *folder, guint slot, GError **error);
gboolean pb_storage_write(const char *folder, guint slot, guint32 offset, const guint8 *data, guint32 length,
                          GError **error);
/* What was never written reads as 0. */
gboolean pb_storage_read(const char *folder, guint slot, guint32 offset, guint8 *data, guint32 length,
                         GError **error);
