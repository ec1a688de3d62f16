/* Whoever wrote a figure or a rule near the table may take it that the plan obeys it. */
#pragma once

#include "io/read/mg-statements.h"

/* Rules "unused-rules", "unused-figures" and "other-sheets", for what no other rule has used. */
void mg_leftovers_mention(MgLayout *layout, MgProject *project, const GArray *statements);
