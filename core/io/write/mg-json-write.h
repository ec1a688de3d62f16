/* The JSON that scripts rely on, as docs/cli.md describes it. Numbers read back exactly. */
#pragma once

#include "io/write/mg-lines.h"
#include "text/mg-rows.h"

gboolean mg_json_write_answer(FILE *stream, const MgStudy *study, const MgAnswer *answer,
                              MgJob *job, GError **error);

/* Writes {"points": [...]} with an object for each row, without its blank cells. */
gboolean mg_json_write_points(FILE *stream, const MgRows *rows, MgJob *job, GError **error);

/* The study must have a verdict. */
gboolean mg_json_write_verdict(FILE *stream, const MgStudy *study, MgJob *job, GError **error);
