#include "firmware/linux/storage.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "firmware/linux/system.h"

static char *slot_path(const char *folder, guint slot)
{
    return g_strdup_printf("%s/configuration-%u", folder, slot);
}

static gboolean sync_and_close(int fd, gboolean ok, const char *path, GError **error)
{
    ok = (ok && fsync(fd) == 0) || pb_linux_fail_errno(error, path);
    pb_close(&fd);
    return ok;
}

gboolean pb_storage_erase(const char *folder, guint slot, GError **error)
{
    g_autofree char *path = slot_path(folder, slot);
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
    if (!sync_and_close(fd, fd >= 0, path, error))
        return FALSE;
    /* A new file's name is in its folder. */
    fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return sync_and_close(fd, fd >= 0, folder, error);
}

gboolean pb_storage_write(const char *folder, guint slot, guint32 offset, const guint8 *data, guint32 length,
                          GError **error)
{
    g_autofree char *path = slot_path(folder, slot);
    errno = ENOSPC; /* a short write sets none */
    int fd = open(path, O_WRONLY | O_CLOEXEC);
    return sync_and_close(fd, fd >= 0 && pwrite(fd, data, length, offset) == (gssize)length, path, error);
}

gboolean pb_storage_read(const char *folder, guint slot, guint32 offset, guint8 *data, guint32 length,
                         GError **error)
{
    g_autofree char *path = slot_path(folder, slot);
    memset(data, 0, length);
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    gboolean ok =
        (fd < 0 ? errno == ENOENT : pread(fd, data, length, offset) >= 0) || pb_linux_fail_errno(error, path);
    pb_close(&fd);
    return ok;
}
