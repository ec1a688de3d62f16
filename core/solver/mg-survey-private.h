/* A histogram of all known steps by quotient. It tells how deep a reach goes without sorting, and
 * is the first pass of the sort. */
#pragma once

#include "solver/mg-curve.h"
#include "solver/mg-tolerance.h"

typedef struct MgSurveyPart MgSurveyPart;

typedef struct {
    const MgLevels *levels;
    guint32 *start;
    MgSum start_g, start_f;
    gsize n_steps;
    double open_quotient; /* the highest among the open items' last steps; 0 if none is open */
    gboolean has_equal_steps;

    MgSurveyPart *parts;
    gsize n_parts;
} MgSurvey;

void mg_survey_init(MgSurvey *survey, const MgLevels *levels);
void mg_survey_clear(MgSurvey *survey);

/* Whether the known steps get to `reach`. `floor` gets a quotient a little below the one at which
 * they do, or 0. */
gboolean mg_survey_find_floor(const MgSurvey *survey, MgReach reach, double *floor);

/* Returns (transfer full) the steps down to a floor that the survey gave, ranked. */
MgStep *mg_survey_rank(const MgSurvey *survey, double floor, gsize *n_steps);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgSurvey, mg_survey_clear)
