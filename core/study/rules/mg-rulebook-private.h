#pragma once

#include "solver/rules/mg-limits.h"
#include "study/rules/mg-rulebook.h"

typedef struct {
    MgRuleEntry entry;
    int column;      /* that it totals, or -1 */
    GArray *members; /* of guint32: the rows that it counts; NULL if they are not there */
} MgBookEntry;

typedef struct MgRulebook {
    GArray *rules;   /* the project's, which own the entries' strings */
    GArray *entries; /* of MgBookEntry */
    gsize n_in_force;
    int code_column; /* by which the links' cells name items, besides the names; or -1 */
    gboolean has_shares;
    gboolean has_row_per_level; /* so a column's value is that of a whole level, not of a unit */
} MgRulebook;

/* Sets the problem's rulebook if it has any rule, and adds to its faults and warnings. */
void mg_problem_read_rules(MgProblem *problem, int scenario);

/* Takes NULL. */
void mg_rulebook_free(MgRulebook *book);

static inline const MgBookEntry *mg_rulebook_get(const MgRulebook *book, gsize rule)
{
    return &g_array_index(book->entries, MgBookEntry, rule);
}

/* What one of a limit's rows adds to its total at level x, where it costs g. */
double mg_problem_count_towards(const MgProblem *problem, gsize rule, gsize item, gint64 x,
                                double g);

/* A limit's value as an amount, given what a share is a share of. */
double mg_rule_get_amount(const MgRule *rule, double whole);

/* The budget of the project's goal, or NaN. */
double mg_project_get_budget(const MgProject *project);

/* Whether the limits in per cent of two projects with the same rules allow the same. */
gboolean mg_project_same_shares(const MgProject *a, const MgProject *b);

/* Whether a curve under the problem's rules holds for the project's goal too. */
gboolean mg_problem_suits_budget(const MgProblem *problem, const MgProject *project);

/* Returns (transfer full) a limit for each rule, by the same numbers, on the problem's own levels.
 * Release them with mg_unref(). */
MgLimits *mg_problem_new_limits(const MgProblem *problem, const MgLevels *apart);

/* Returns (transfer full) what each of those allows; free it with g_free(). */
double *mg_problem_list_most(const MgProblem *problem);

/* Returns (transfer none) the problem that the limits are of. */
const MgProblem *mg_limits_get_problem(const MgLimits *limits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgLimits, mg_unref)
