#include "io/write/mg-lines.h"

#include "base/mg-parallel.h"

#include <glib/gi18n-lib.h>

enum {
    CHUNK_LINES = 4096,
    BATCH_CHUNKS = 16,
    BATCH_LINES = CHUNK_LINES * BATCH_CHUNKS,
};

typedef struct {
    MgLineFunc compose;
    gconstpointer data;
    gsize first, end;
    GString *texts[BATCH_CHUNKS];
} Batch;

static void compose_chunk(gsize chunk, gpointer data)
{
    Batch *batch = data;
    /* A header of its own, so that two threads never write to one cache line. */
    GString text = *batch->texts[chunk];
    gsize first = batch->first + chunk * CHUNK_LINES;
    for (gsize line = first; line < MIN(first + CHUNK_LINES, batch->end); line++)
        batch->compose(&text, line, batch->data);
    *batch->texts[chunk] = text;
}

void mg_lines_flush(FILE *stream, GString *text)
{
    if (!ferror(stream))
        fwrite(text->str, 1, text->len, stream);
    g_string_truncate(text, 0);
}

gboolean mg_lines_write(FILE *stream, gsize n_lines, MgLineFunc compose, gconstpointer data,
                        MgJob *job, GError **error)
{
    Batch batch = {compose, data};
    for (gsize i = 0; i < BATCH_CHUNKS; i++)
        batch.texts[i] = g_string_new(NULL);
    while (batch.end < n_lines && !ferror(stream) && mg_job_check(job, NULL)) {
        mg_job_report(job, _("Writing"), (double)batch.end / (double)n_lines);
        batch.first = batch.end;
        batch.end = MIN(batch.first + BATCH_LINES, n_lines);
        gsize n_chunks = mg_count_chunks(batch.end - batch.first, CHUNK_LINES);
        mg_parallel_for(n_chunks, compose_chunk, &batch);
        for (gsize i = 0; i < n_chunks; i++)
            mg_lines_flush(stream, batch.texts[i]);
    }
    for (gsize i = 0; i < BATCH_CHUNKS; i++)
        g_string_free(batch.texts[i], TRUE);
    return mg_job_check(job, error);
}
