/* What every stage of reading a table shares. The stages, in order: mg-decode and mg-split, or
 * mg-workbook, give a grid; mg-read-grid makes a project of it. */
#pragma once

#include "io/read/mg-open.h"

typedef struct {
    const MgOpenOptions *options; /* never NULL */
    GPtrArray *notices;           /* may be NULL */
    MgJob *job;
} MgReading;

void mg_reading_notice(const MgReading *reading, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Fails with the cause on one line, and on the next the `hint` that names an option. */
gboolean mg_reading_fail(GError **error, MgError code, const char *hint, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Reports progress now and then. Returns FALSE once the job is cancelled. */
gboolean mg_reading_step(const MgReading *reading, gsize done, gsize total, GError **error);

/* A user's text, cut to one short line for a message. */
typedef struct {
    char text[168];
} MgExcerpt;

MgExcerpt mg_excerpt(const char *text);
