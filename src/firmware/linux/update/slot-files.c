#include "firmware/linux/update/slot-files.h"

#include <fcntl.h>
#include <glib.h>
#include <unistd.h>

typedef struct {
    char *folder;
    int fd[PB_AREA_END]; /* or -1 */
} Files;

static bool reopen(Files *self, PbArea area, int flags)
{
    static const char *const names[PB_AREA_END] = {"slot-a", "slot-b", "record-a", "record-b"};
    g_autofree char *path = g_build_filename(self->folder, names[area], NULL);
    if (self->fd[area] >= 0)
        close(self->fd[area]);
    self->fd[area] = open(path, flags | O_CLOEXEC | O_NOFOLLOW, 0600);
    return self->fd[area] >= 0;
}

static bool erase_area(void *board, PbArea area)
{
    Files *self = board;
    return g_mkdir_with_parents(self->folder, 0700) == 0 && reopen(self, area, O_RDWR | O_CREAT | O_TRUNC);
}

/* A regular file gives less than was asked for only when it, or the disk, is at its end. */
static bool write_area(void *board, PbArea area, uint32_t offset, const uint8_t *data, uint32_t length)
{
    return pwrite(((Files *)board)->fd[area], data, length, offset) == (ssize_t)length;
}

static bool read_area(void *board, PbArea area, uint32_t offset, uint8_t *data, uint32_t length)
{
    Files *self = board;
    return (self->fd[area] >= 0 || reopen(self, area, O_RDONLY)) &&
           pread(self->fd[area], data, length, offset) == (ssize_t)length;
}

static bool sync_area(void *board, PbArea area)
{
    Files *self = board;
    int folder = open(self->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return false;
    bool synced = fsync(self->fd[area]) == 0 && fsync(folder) == 0;
    close(folder);
    return synced;
}

PbSlots pb_slot_files_open(const char *folder)
{
    Files *self = g_new(Files, 1);
    *self = (Files){g_strdup(folder), {-1, -1, -1, -1}};
    return (PbSlots){self, PB_SLOT_FILES_CAPACITY, erase_area, write_area, read_area, sync_area};
}

void pb_slot_files_close(PbSlots *slots)
{
    Files *self = slots->board;
    for (PbArea area = 0; area < PB_AREA_END; area++)
        if (self->fd[area] >= 0)
            close(self->fd[area]);
    g_free(self->folder);
    g_clear_pointer(&slots->board, g_free);
}
