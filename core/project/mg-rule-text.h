/* A limit as the command line writes it: QUANTITY[GROUP] OP VALUE, such as "g[IT]<=30%". */
#pragma once

#include "project/mg-rule.h"

/* Adds the limits to the base of a project that nothing shares, in place of any on the same totals
 * that are in force. Fails with MG_ERROR_USAGE if one cannot be read, or names a column or a group
 * that the items do not have. */
gboolean mg_project_add_rule_texts(MgProject *project, char *const *texts, GError **error);

/* Returns (transfer full) the limit in that form. */
char *mg_rule_to_text(const MgRule *rule);

/* Whether a cell of the group column puts its item in the group. */
gboolean mg_group_matches(const char *group, const char *cell);
