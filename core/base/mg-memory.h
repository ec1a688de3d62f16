/* Memory for arrays of millions, where touching fresh pages costs more than filling them. */
#pragma once

#include <glib.h>

/* Returns (transfer full) memory that is not cleared; free it with g_free(). */
gpointer mg_alloc_large(gsize size);

/* Whether the system would grant `size` more bytes just now. Small sizes are taken on trust. */
gboolean mg_memory_has_room(gsize size);

/* Has the process keep freed memory for the next solve, since fresh pages cost a third of one. */
void mg_memory_keep_freed(void);
