/* A copy on disk of one window's unsaved edits, which outlives a crash.
 *
 * In $XDG_STATE_HOME/panelbench/unsaved, NAME.json is an ordinary configuration and NAME.origin holds the
 * path of the document's own file. The owner locks the latter, so an unlocked pair is one that a crash left.
 */
#pragma once

#include "core/config.h"

typedef struct PbJournal PbJournal;

/* Touches the disk only once there is something to write. */
PbJournal *pb_journal_new(void);
/* These return at once; one thread does the work, in order. `origin` may be NULL. */
void pb_journal_write(PbJournal *journal, const PbConfig *config, const char *origin);
void pb_journal_clear(PbJournal *journal);
/* Leaves the files as they are. */
void pb_journal_close(PbJournal *journal);
/* Waits for all of that work. */
void pb_journal_flush(void);

/* Takes over the journals that nobody owns. Blocks, as do the next two. */
GPtrArray *pb_journal_claim_abandoned(void);
/* A file that cannot be read is renamed, so that it is kept but reported only once. */
PbConfig *pb_journal_read(PbJournal *journal, GError **error);
/* NULL if the document had no file. */
char *pb_journal_read_origin(PbJournal *journal);
