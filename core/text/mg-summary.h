/* What a slide, the report and the workbook all say of the chosen allocation, which the study must
 * have. Lists and texts are (transfer full). */
#pragma once

#include "text/mg-rows.h"

typedef struct {
    char *name;
    char *text;
    double number; /* what the text shows, or NaN */
    MgStyle style;
    int decimals; /* of the text; -1 if it has an exponent */
} MgFact;

/* Three to five MgFacts: the goal, the cost, any fill rate, and the result. */
GArray *mg_summary_list_figures(const MgStudy *study);

/* MgFacts on what the answer rests on: the model and what it assumes, its settings, the source and
 * the scenarios. */
GArray *mg_summary_list_basis(const MgStudy *study);

/* The decision in a sentence. */
char *mg_summary_state_decision(const MgStudy *study);

/* Today's plan, and how far the money is from it; NULL if there is none. */
char *mg_summary_state_change(const MgStudy *study);

/* What is bought, and what is released of today's stock; NULL unless stock is owned and moves. */
char *mg_summary_state_purchases(const MgStudy *study);

/* The items that are forced in or kept out, by name if there is one; NULL if there are none. */
char *mg_summary_state_forced(const MgStudy *study);

/* One line for under a title: the items, whether it is proved, what is forced, and the scenario. */
char *mg_summary_state_context(const MgStudy *study);

/* Sentences on the proof, a better allocation if one is known, the next step, and what a scenario
 * does to the agreed plan. */
GPtrArray *mg_summary_list_proof(const MgStudy *study);

/* What is left of the budget, without the noise of rounding. */
double mg_summary_get_unspent(const MgAnswer *answer);

/* Returns (transfer full) the first few columns that played no part, in quotes; NULL if none. */
char *mg_summary_name_unused(const MgStudy *study);
