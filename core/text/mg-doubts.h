/* The doubts about a study's input, as they go with every export. */
#pragma once

#include "text/mg-rows.h"

/* Returns (transfer full) a sentence for each, without its advice for the command line: the
 * reader's open questions, and then the study's warnings. */
GPtrArray *mg_doubts_list(const MgStudy *study);

/* One of them: every unit costs 1 while a column of numbers lies idle. Returns (transfer full) the
 * question and sets `column`, or returns NULL. */
char *mg_doubts_suspect_price(const MgProject *project, const MgProblem *problem, int *column);

/* Takes `rows`, and returns (transfer full) the same. If their study has doubts, the first row has
 * them in one more column, for a format that has no other place for them. */
MgRows *mg_doubts_attach(MgRows *rows);
