/* The decimal mark of a table, from all of its cells and never from the desktop's locale. */
#pragma once

#include "io/read/mg-layout.h"

/* Sets layout->decimal to the likeliest mark. Fails only if the job is cancelled. */
gboolean mg_decimal_mark_suggest(MgLayout *layout, gboolean *is_in_doubt, GError **error);

/* Rule "decimal", for a mark that was in doubt. Fails with MG_ERROR_AMBIGUOUS if the answer could
 * depend on a guess. */
gboolean mg_decimal_mark_decide(MgLayout *layout, GError **error);
