/* The rules as the window lists them. The list follows an edit at once, before any solve, and a
 * link of a column keeps its place when it is switched off. */
#pragma once

#include "study/rules/mg-rulebook.h"

typedef struct {
    MgRule rule;   /* its strings are the list's */
    int index;     /* in mg_project_list_rules(); -1 if only a cell states it */
    gssize number; /* in the problem, or -1 */
    gboolean is_in_column;
    gboolean is_in_base, is_in_scenario; /* both, if the scenario overrides the base's rule */
} MgRuleLine;

/* Returns (transfer full) an MgRuleLine for each rule of the active scenario, and then for each
 * link of a column. Those are known from `problem`, which may be of earlier inputs, or NULL. */
GArray *mg_rule_lines_new(const MgProject *project, const MgProblem *problem);

/* These change a copy of the project that the line was listed for. */

void mg_edit_switch_rule(MgProject *project, const MgRuleLine *line, gboolean is_on);

/* Makes one of the scenario's rules the base's, in place of the one that it overrides. */
void mg_edit_move_rule_to_base(MgProject *project, const MgRuleLine *line);

/* Leaves one of the base's rules to that scenario alone. */
void mg_edit_move_rule_to_scenario(MgProject *project, const MgRuleLine *line, int scenario);
