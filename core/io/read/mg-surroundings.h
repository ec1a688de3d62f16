/* Accounts for what stands around the table and on other sheets: it is used, or the user is told.
 */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "roster-sheet", "goal", "limits", "unused-rules", "unused-figures" and "other-sheets". */
void mg_surroundings_apply(MgLayout *layout, MgProject *project);
