/* Work split over the cores. Callers cut it into chunks whose bounds do not depend on the number
 * of threads, so results do not either. */
#pragma once

#include <glib.h>

typedef void (*MgChunkFunc)(gsize chunk, gpointer data);

/* Calls `func` once for each chunk and returns when all are done. The environment variable
 * MARGINAL_THREADS sets the number of threads. */
void mg_parallel_for(gsize n_chunks, MgChunkFunc func, gpointer data);

static inline gsize mg_count_chunks(gsize count, gsize chunk_size)
{
    return (count + chunk_size - 1) / chunk_size;
}
