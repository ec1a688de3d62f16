/* Sentences about where stock goes. Each returns (transfer full) text, or NULL if there is nothing
 * to say. */
#pragma once

#include "study/mg-study.h"
#include "study/sites/mg-stocking.h"

/* From today's stock to the plan's: "Move 1 from North to the depot; buy 2 for South". */
char *mg_words_restock(const MgStocking *stocking, gsize part);

/* Where a step from one total to another puts its units, and whether it takes any away: "at North
 * and South, taking 1 from the depot". NULL if the problem has no sites. */
char *mg_words_step_sites(const MgProblem *problem, gsize part, gint64 from, gint64 to);

/* As mg_words_move() from today to the chosen plan, with how many units go to another site. Never
 * NULL. It places every part, so it is too slow for a frame. */
char *mg_words_change_from_today(const MgStudy *study);
