/* One rule: its switch, its sentence, what it does to the answer, and its menu.
 *
 * Signal "drafted", with a rule or NULL: the draft that it shows has changed, or is given up. */
#pragma once

#include "common/mg-pane.h"
#include "document/mg-rule-lines.h"
#include "rules/mg-rule-status.h"

#define MG_TYPE_RULE_ROW (mg_rule_row_get_type())
G_DECLARE_FINAL_TYPE(MgRuleRow, mg_rule_row, MG, RULE_ROW, MgPane)

/* Returns (transfer floating) a row. One for presenting can only be switched. */
GtkWidget *mg_rule_row_new(MgWorkspace *workspace, gboolean is_presenting);

/* Borrows the line until the next call; NULL hides the row. A line that is neither
 * listed nor in a column is a draft. `problem` (optional) is the one that numbers it. */
void mg_rule_row_set_line(MgRuleRow *self, const MgRuleLine *line, const MgProblem *problem);

/* NULL leaves the last status up, faded. */
void mg_rule_row_set_status(MgRuleRow *self, const MgRuleStatus *status, gboolean clashes);
