#include "base/mg-parallel.h"

#include <stdatomic.h>

enum {
    MAX_THREADS = 16
};

typedef struct {
    atomic_size_t next;
    gsize n_chunks;
    MgChunkFunc func;
    gpointer data;
} Queue;

/* Work within a chunk starts no threads of its own, as the cores are taken. */
static _Thread_local gboolean is_in_chunk;

static gpointer drain(gpointer data)
{
    Queue *queue = data;
    gboolean was_in_chunk = is_in_chunk;
    is_in_chunk |= queue->n_chunks > 1;
    for (gsize chunk = queue->next++; chunk < queue->n_chunks; chunk = queue->next++)
        queue->func(chunk, queue->data);
    is_in_chunk = was_in_chunk;
    return NULL;
}

static gsize count_threads(void)
{
    const char *setting = g_getenv("MARGINAL_THREADS");
    gsize threads = setting ? g_ascii_strtoull(setting, NULL, 10) : g_get_num_processors();
    return CLAMP(threads, 1, MAX_THREADS);
}

void mg_parallel_for(gsize n_chunks, MgChunkFunc func, gpointer data)
{
    Queue queue = {.n_chunks = n_chunks, .func = func, .data = data};
    gsize n_threads = n_chunks > 1 && !is_in_chunk ? count_threads() : 1;
    GThread *threads[MAX_THREADS] = {0};

    /* A thread that cannot start only leaves more chunks to the others. */
    for (gsize i = 1; i < MIN(n_threads, n_chunks); i++)
        threads[i] = g_thread_try_new("marginal", drain, &queue, NULL);
    drain(&queue);
    for (gsize i = 1; i < MAX_THREADS && i < n_threads; i++)
        if (threads[i])
            g_thread_join(threads[i]);
}
