#pragma once

#include "text/mg-rows.h"

/* Returns (transfer full) a row for each rule in force: its use against its limit, whether it
 * binds, and, if the study has MG_PART_RULES, what the goal would come to without it. */
MgRows *mg_rows_new_rules(const MgStudy *study);

/* Leaves out of those rows the links that are known to cost nothing, and returns how many. */
gsize mg_rows_drop_idle_links(MgRows *rows);

/* Whether each of those rules is proved to cost nothing, which no column then shows. */
gboolean mg_rows_rules_cost_nothing(const MgRows *rows);
