/* Millions of lines, composed on every core and written in order, a batch at a time. */
#pragma once

#include "base/mg-job.h"

#include <stdio.h>

/* Appends line number `line` to `text`. Called from many threads. */
typedef void (*MgLineFunc)(GString *text, gsize line, gconstpointer data);

/* Like every writer to a stream, it fails only if cancelled. It stops at an error of the stream,
 * which is left for the stream's owner to report. */
gboolean mg_lines_write(FILE *stream, gsize n_lines, MgLineFunc compose, gconstpointer data,
                        MgJob *job, GError **error);

/* Writes `text` and empties it. */
void mg_lines_flush(FILE *stream, GString *text);
