/* What is left in a column of remarks, some of which were read as rules. */
#pragma once

#include "io/read/mg-statements.h"

/* Each returns (transfer full) an array of MgStatement, which borrow from the layout's grid. */

/* Those that sound like links, and were not understood. */
GArray *mg_left_remarks_list_rules(const MgLayout *layout);

/* Those that sound like no rule at all, each wording once. */
GArray *mg_left_remarks_list_others(const MgLayout *layout);
