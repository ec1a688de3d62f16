/* Rule "stated-moves": limits on channels that stand around the table, such as "No channel may move
 * more than 30%" or "TV is locked". */
#pragma once

#include "io/read/mg-statements.h"

/* Sets the channels' Min and Max, with a question, and marks the statements that it has used. */
void mg_stated_bounds_apply(MgLayout *layout, MgProject *project, GArray *statements);
