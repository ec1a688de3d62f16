/* What the rules do to a study's results. They are numbered as in mg-rulebook.h. */
#pragma once

#include "study/mg-result.h"
#include "study/rules/mg-rulebook.h"

/* What a share is a share of: the goal's budget, or NaN if the goal is none. */
double mg_result_get_rules_budget(const MgStudy *study);

typedef struct {
    MgRuleUse use; /* by the chosen plan; the value is NaN if there is none */
    /* The optimum would be better without it, or it is a limit that is used to the full. */
    gboolean binds;
    /* The best found for the goal without this rule, with the others in force. NULL until the study
     * has MG_PART_RULES, and for a rule that is not in force or that there was no time for. */
    const MgAnswer *without;
    double price;       /* how much better that is, in f, or in g for a target; NaN without it */
    gboolean is_proved; /* the price is exact: neither allocation can be beaten */
} MgRuleResult;

MgRuleResult mg_result_get_rule(const MgStudy *study, gsize rule);

/* Gets the curve as it would be without any rule. FALSE unless there are rules and the study has
 * MG_PART_OVERLAYS. */
gboolean mg_result_get_free_line(const MgStudy *study, MgLine *line);

/* Whether the points are all the corners of the hull. If not, each still obeys the rules, and
 * mg_result_get_point_bound() says how far it may be from the hull. TRUE without rules. */
gboolean mg_result_is_exact_hull(const MgStudy *study);

/* An f that no allocation which obeys the rules can beat at the point's cost; NaN if none is known.
 */
double mg_result_get_point_bound(const MgStudy *study, gsize point);

/* The rule that keeps the item from its next level in the chosen plan, where it would be higher
 * without rules or where that level alone is above a limit; or -1. */
gssize mg_result_find_barring_rule(const MgStudy *study, gsize item);

/* The rule that keeps the item from a lower level, where it would be lower without rules; or -1. */
gssize mg_result_find_forcing_rule(const MgStudy *study, gsize item);

/* A rule that the chosen plan would break with the item's next level and all that it depends on,
 * whether or not that level is wanted; or -1. */
gssize mg_result_find_rule_ahead(const MgStudy *study, gsize item);

/* Rules that nothing obeys fail mg_study_complete() with an MG_ERROR_INFEASIBLE that names a
 * smallest clashing set. Returns (transfer full) its rules' numbers, as gsize; none for any other
 * error, or for NULL. */
GArray *mg_error_list_clashing_rules(const GError *error);

/* As mg_study_new(), but keeps the earlier study's curve although a limit that is a share of the
 * budget has moved. No other study takes anything over from it but another of this kind, so a plain
 * mg_study_new() at the end of the drag starts the curve afresh. */
MgStudy *mg_study_new_dragged(const MgProject *project, const MgStudy *earlier,
                              const MgStudy *other);

/* Whether the study is such a one. Its answer has no proof or bound, and may break that limit. */
gboolean mg_result_lags_budget(const MgStudy *study);
