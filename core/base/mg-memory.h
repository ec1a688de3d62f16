/* Memory for arrays of millions, where touching fresh pages costs more than filling them. */
#pragma once

#include <glib.h>

/* Returns (transfer full) memory that is not cleared; free it with g_free(). */
gpointer mg_alloc_large(gsize size);
