/* The decimal mark of a table, from all of its cells and never from the desktop's locale. */
#pragma once

#include "io/read/mg-layout.h"

/* Sets layout->decimal. Fails with MG_ERROR_AMBIGUOUS if the answer could depend on a guess. */
gboolean mg_decimal_mark_decide(MgLayout *layout, const MgReading *reading, GError **error);
