/* Rules on how many of some projects are chosen: from labels, from a sheet of rules and from notes.
 */
#pragma once

#include "io/read/mg-statements.h"

/* Rule "choose:LABEL". Returns FALSE unless the column has labels that projects share, under a
 * header that says how many of each to choose. */
gboolean mg_quotas_judge_column(MgLayout *layout, gsize index);

/* Gives the project the quotas of those columns and of the sheets of rules. */
void mg_quotas_apply(MgLayout *layout, MgProject *project);

/* Rule "choose". Gives it those of the statements, and marks them as used. */
void mg_quotas_apply_notes(MgLayout *layout, MgProject *project, GArray *statements);
