/* Rows as CSV in UTF-8: numbers exact, and text guarded so that it never runs as a formula. */
#pragma once

#include "io/write/mg-lines.h"
#include "text/mg-rows.h"

/* All zero gives commas between cells and a decimal point. */
typedef struct {
    char separator; /* 0: a comma, or a semicolon if that is the decimal mark */
    char decimal;
    gboolean has_signature; /* starts with a byte order mark, without which Excel garbles accents */
} MgCsvDialect;

gboolean mg_csv_write(FILE *stream, const MgRows *rows, MgCsvDialect dialect, MgJob *job,
                      GError **error);
