/* The answer that a study's goal would have on other values of the inputs. */
#pragma once

#include "study/mg-study.h"

typedef enum {
    MG_OWN_UNSOLVED, /* there was no time */
    MG_OWN_FAULTY,
    MG_OWN_UNMET,    /* no allocation meets the goal */
    MG_OWN_UNPROVED, /* the best that the exact search found */
    MG_OWN_SOLVED,
} MgOwnKind;

typedef struct {
    MgOwnKind kind;
    gint64 *x;     /* the caller's room for each item's level */
    MgPoint total; /* g and the loss */
    GError *fault; /* of one that is faulty, for the caller to free */
} MgOwnAnswer;

/* Whether each answer takes a search, and so must be held to a time. */
gboolean mg_study_needs_search(const MgStudy *study);

/* Fills in `answer` for `problem`, which differs from the study's only in its values. */
void mg_own_answer_find(MgOwnAnswer *answer, const MgStudy *study, const MgProblem *problem,
                        double seconds, MgJob *job);
