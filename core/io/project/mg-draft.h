/* Autosaved drafts, in $XDG_STATE_HOME/marginal/drafts. A draft is locked while an MgDraft holds
 * it, so the unlocked ones are those that a crash left behind. One thread at a time may use one. */
#pragma once

#include "io/project/mg-project-file.h"

typedef struct MgDraft MgDraft;

/* Returns (transfer full) a draft for one document. Nothing is on disk until it is written. */
MgDraft *mg_draft_new(void);

/* Lets go of the draft and leaves it on disk, to be offered again. */
void mg_draft_free(MgDraft *draft);

/* Replaces the draft atomically. `path` is the document's file, or NULL if it has none, and `stamp`
 * is that file's when it was last read or saved. */
gboolean mg_draft_write(MgDraft *draft, const MgProject *project, const char *path,
                        MgFileStamp stamp, GError **error);

/* Removes the draft from disk. It may be written again afterwards. */
void mg_draft_discard(MgDraft *draft);

/* Returns (transfer full) the drafts that no running instance holds, newest first, now held by the
 * caller. To go on writing one, take it out with g_ptr_array_steal_index(). */
GPtrArray *mg_draft_list_abandoned(void);

/* Returns (transfer full) the draft's project. */
MgProject *mg_draft_load(const MgDraft *draft, GError **error);

/* Both return (transfer none) what was last written, or NULL. */
const char *mg_draft_get_path(const MgDraft *draft);
const char *mg_draft_get_title(const MgDraft *draft);

MgFileStamp mg_draft_get_stamp(const MgDraft *draft);

/* When it was written, in seconds since 1970. */
gint64 mg_draft_get_time(const MgDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgDraft, mg_draft_free)
