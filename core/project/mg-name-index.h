/* Numbers names as they first appear. Those that differ only in case, in Unicode form or in the
 * spaces around them are one name. */
#pragma once

#include <glib.h>

typedef struct MgNameIndex MgNameIndex;

/* Returns (transfer full) an empty index. */
MgNameIndex *mg_name_index_new(void);
void mg_name_index_free(MgNameIndex *index);

/* The name's number; the next free one if it is new. `name` must outlive the index. */
guint32 mg_name_index_number(MgNameIndex *index, const char *name);

/* Returns (transfer full) the form that all spellings of the name share. */
char *mg_name_fold(const char *name);

/* The same without a closing full stop, for a label that is typed anew on each row. */
char *mg_name_fold_label(const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgNameIndex, mg_name_index_free)
