/* A study in the analyst's words, the same in the window, the report and the terminal. Every
 * function returns (transfer full) plain text, never markup. */
#pragma once

#include "base/mg-format.h"
#include "study/mg-result.h"

/* The project's title, or else its source file's name, or else "Allocation plan". */
char *mg_words_title(const MgProject *project);

/* What f and g are called, such as "Backorders" and "Cost (€)". */
char *mg_words_f_name(const MgProject *project, gboolean with_unit);
char *mg_words_g_name(const MgProject *project, gboolean with_unit);

/* An amount with the project's unit of cost, if it has one. */
char *mg_words_cost(const MgProject *project, double cost);

/* Whether results are shown in the model's measure in place of f. */
gboolean mg_study_shows_measure(const MgStudy *study);

/* The name of the result as it is shown, and the user's f as that result. */
char *mg_words_result_name(const MgStudy *study, gboolean with_unit);
MgNumberText mg_words_result(const MgStudy *study, double f);

/* The name of the study's measure, such as "Mean wait (min)". */
char *mg_words_measure_name(const MgStudy *study, gboolean with_unit);

/* The user's f in the study's measure, such as "95.2%". */
MgNumberText mg_words_measure(const MgStudy *study, double f);

/* "Budget 500", "Target 95%" or "Up to €50 per backorder". */
char *mg_words_goal(const MgStudy *study);

/* "Pump", or "Item 3" if it has no name. */
char *mg_words_name(const MgTable *items, gsize item);

/* `text`, or "text at Leeds" where a part has a row for each site. */
char *mg_words_add_site(const MgTable *items, gsize item, const char *text);

/* The name, with the description of a code and any such site. */
char *mg_words_item(const MgTable *items, gsize item);

/* The name for use in a sentence: a long one loses its middle. */
char *mg_words_mention(const MgTable *items, gsize item);

/* Returns (transfer none) the description of an item whose name is a code, such as 00100487 or
 * PRJ-12; otherwise NULL. A mention includes it. */
const char *mg_words_explain_code(const MgTable *items, gsize item);

/* The level's label, "Fund" or "Skip", or else x. */
char *mg_words_level(const MgProblem *problem, gsize item, gint64 x);

/* A step of the curve: "Radar from 1 to 2", "Fund Roof", or "Fund Lift and Skip Roof". */
char *mg_words_step(const MgStudy *study, gsize step);

/* Whole sentences. */

/* Why the answer is optimal, or else how far from the bound it may be. */
char *mg_words_proof(const MgStudy *study, const MgAnswer *answer);

/* The step after the efficient point, and the tie if one decided. */
char *mg_words_next_step(const MgStudy *study);

/* Who gains and who loses between the plans, the money that moves, and the two results. */
char *mg_words_move(const MgStudy *study, const MgPlan *from, const MgPlan *to);

/* Whether today's plan is efficient, and why; then what it could achieve and save. */
char *mg_words_verdict(const MgStudy *study);
char *mg_words_alternatives(const MgStudy *study);

/* A percentage, with enough decimals that a share short of all never reads as 100%. */
MgNumberText mg_words_share(double share);

/* Returns (transfer full) the study's refusal with its figure rounded for reading. The message
 * itself has every digit, for scripts to pass back. */
char *mg_words_refusal(const MgStudy *study);
