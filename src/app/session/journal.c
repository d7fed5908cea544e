#include "app/session/journal.h"

#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define ORIGIN_ENDING ".origin"

struct PbJournal {
    char *config_path, *origin_path;
    int lock; /* the origin file, or -1 */
};

typedef enum {
    JOB_WRITE,
    JOB_CLEAR,
    JOB_CLOSE
} JobKind;

typedef struct {
    JobKind kind;
    PbJournal *journal;
    PbConfig *config;
    char *origin;
} Job;

static GThreadPool *writer;

static char *journal_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "panelbench", "unsaved", NULL);
}

static PbJournal *journal_named(const char *name)
{
    g_autofree char *folder = journal_folder();
    PbJournal *journal = g_new(PbJournal, 1);
    *journal = (PbJournal){g_strconcat(folder, "/", name, ".json", NULL),
                           g_strconcat(folder, "/", name, ORIGIN_ENDING, NULL), -1};
    return journal;
}

PbJournal *pb_journal_new(void)
{
    g_autofree char *name = g_uuid_string_random();
    return journal_named(name);
}

static void unlock(PbJournal *journal)
{
    if (journal->lock >= 0)
        close(journal->lock);
    journal->lock = -1;
}

static gboolean lock(PbJournal *journal, int open_flags)
{
    if (journal->lock < 0)
        journal->lock = open(journal->origin_path, O_RDWR | O_CLOEXEC | open_flags, 0600);
    if (journal->lock >= 0 && flock(journal->lock, LOCK_EX | LOCK_NB) != 0)
        unlock(journal);
    return journal->lock >= 0;
}

static void journal_free(PbJournal *journal)
{
    unlock(journal);
    g_free(journal->config_path);
    g_free(journal->origin_path);
    g_free(journal);
}

static void write_files(PbJournal *journal, const PbConfig *config, const char *origin)
{
    g_autofree char *folder = journal_folder();
    g_autoptr(GError) error = NULL;
    ssize_t size = (ssize_t)strlen(origin) + 1; /* The NUL ends it even if a longer path was there. */

    if (g_mkdir_with_parents(folder, 0700) != 0 || !lock(journal, O_CREAT) ||
        pwrite(journal->lock, origin, size, 0) != size)
        g_message("%s: %s", journal->origin_path, g_strerror(errno));
    else if (!pb_config_save(config, journal->config_path, &error))
        g_message("%s", error->message);
}

static void remove_files(PbJournal *journal)
{
    if (journal->lock < 0)
        return;
    g_unlink(journal->config_path);
    g_unlink(journal->origin_path);
    unlock(journal);
}

static void run_job(gpointer data, gpointer user_data)
{
    g_autofree Job *job = data;
    if (job->kind == JOB_WRITE)
        write_files(job->journal, job->config, job->origin != NULL ? job->origin : "");
    else if (job->kind == JOB_CLEAR)
        remove_files(job->journal);
    else
        journal_free(job->journal);
    g_clear_pointer(&job->config, pb_config_free);
    g_free(job->origin);
}

static void queue(Job job)
{
    if (writer == NULL)
        writer = g_thread_pool_new(run_job, NULL, 1, FALSE, NULL);
    g_thread_pool_push(writer, g_memdup2(&job, sizeof job), NULL);
}

void pb_journal_write(PbJournal *journal, const PbConfig *config, const char *origin)
{
    queue((Job){JOB_WRITE, journal, pb_config_copy(config), g_strdup(origin)});
}

void pb_journal_clear(PbJournal *journal)
{
    queue((Job){JOB_CLEAR, journal});
}

void pb_journal_close(PbJournal *journal)
{
    queue((Job){JOB_CLOSE, journal});
}

void pb_journal_flush(void)
{
    if (writer != NULL)
        g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
}

GPtrArray *pb_journal_claim_abandoned(void)
{
    g_autofree char *folder = journal_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    GPtrArray *claimed = g_ptr_array_new();
    const char *file;

    while (listing != NULL && (file = g_dir_read_name(listing)) != NULL) {
        if (!g_str_has_suffix(file, ORIGIN_ENDING))
            continue;
        g_autofree char *name = g_strndup(file, strlen(file) - strlen(ORIGIN_ENDING));
        PbJournal *journal = journal_named(name);
        if (lock(journal, 0) && g_file_test(journal->config_path, G_FILE_TEST_EXISTS)) {
            g_ptr_array_add(claimed, journal);
        } else {
            remove_files(journal);
            journal_free(journal);
        }
    }
    return claimed;
}

PbConfig *pb_journal_read(PbJournal *journal, GError **error)
{
    PbConfig *config = pb_config_load(journal->config_path, NULL, NULL, error);
    if (config != NULL)
        return config;
    g_autofree char *kept = g_strconcat(journal->config_path, ".unreadable", NULL);
    g_autofree char *shown = g_filename_display_name(kept);
    if (g_rename(journal->config_path, kept) == 0)
        g_prefix_error(error, _("The file is kept as %s.\n\n"), shown);
    return NULL;
}

char *pb_journal_read_origin(PbJournal *journal)
{
    g_autofree char *origin = NULL;
    if (!g_file_get_contents(journal->origin_path, &origin, NULL, NULL) || *origin == '\0')
        return NULL;
    return g_steal_pointer(&origin);
}
