/* Figures for people at a terminal, in their locale. */
#pragma once

#include "io/write/mg-lines.h"
#include "text/mg-rows.h"

/* Writes an aligned table, after choosing the decimals of its columns. */
gboolean mg_text_write_rows(FILE *stream, MgRows *rows, MgJob *job, GError **error);

/* Of the chosen allocation. The table comes first, so that the totals are what stays on the screen.
 */
gboolean mg_text_write_answer(FILE *stream, const MgStudy *study, MgJob *job, GError **error);

/* The study must have a verdict. */
gboolean mg_text_write_verdict(FILE *stream, const MgStudy *study, MgJob *job, GError **error);

/* Writes one line, with spaces for the control characters that a terminal would obey. */
void mg_text_write_line(FILE *stream, const char *text);
