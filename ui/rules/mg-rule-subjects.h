/* What a rule can be about in a table, and the rule that a gesture begins. */
#pragma once

#include "common/mg-workspace.h"
#include "project/mg-rule.h"

/* Whether a limit on the column's total makes sense. */
gboolean mg_rule_can_total(const MgTable *items, int column);

/* Returns (transfer container) the names of the first groups, which the table owns. */
GPtrArray *mg_rule_list_groups(const MgTable *items);

/* The item that a rule knows this one as: a part, for the row of one of its sites. */
MgItemId mg_rule_resolve_item(MgWorkspace *workspace, MgItemId item);

/* A rule that still lacks its limit or an item. `subject` is "item:ID", "column:KEY" or
 * "group:NAME"; "item:" and "group:" stand for any item and for all. It borrows from `subject` and
 * the project. */
MgRule mg_rule_begin(MgWorkspace *workspace, const char *subject);

gboolean mg_rule_is_complete(const MgRule *rule);

/* Whether a new limit on the spending of `group`, which may be NULL, starts as a share. */
gboolean mg_rule_prefers_share(const MgProject *project, const char *group);
