#pragma once

#include "study/mg-result-rules.h"

/* What MG_PART_RULES holds. Shared and read-only. */
typedef struct MgRulePrices {
    MgAnswer *with;     /* the best found under all the rules; NULL if the goal is refused */
    GPtrArray *without; /* for each rule, an MgAnswer or NULL */
    GError *refusal;    /* the study's, with the rules that are in the way; or NULL */
} MgRulePrices;

/* How much better `other` is for the answer's goal; 0 if it is not, or only by rounding. */
double mg_answer_find_gain(const MgAnswer *answer, const MgAnswer *other);
