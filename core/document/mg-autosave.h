/* Keeps a draft on disk for as long as a document has unsaved changes. */
#pragma once

#include "document/mg-document.h"
#include "io/project/mg-draft.h"

typedef struct MgAutosave MgAutosave;

/* Told, once in a row, that a draft could not be written. */
typedef void (*MgAutosaveFailed)(const GError *error, gpointer data);

/* Returns (transfer full) the autosaver. It uses the default main context. */
MgAutosave *mg_autosave_new(MgDocument *document, MgAutosaveFailed failed, gpointer data);

/* Goes on writing (transfer full) a draft that the document was just recovered from. */
void mg_autosave_adopt(MgAutosave *self, MgDraft *draft);

/* With `keeps_draft`, unsaved changes are written now and offered at the next start. */
void mg_autosave_free(MgAutosave *self, gboolean keeps_draft);
