/* Reading a statement as a target for the result of all channels: "Revenue target | 7.2M". */
#pragma once

#include "io/read/mg-statements.h"

/* Returns (transfer none) the statement of the one target, and puts its amount in the results'
 * scale in `value`. NULL if there is none, or if several differ. */
MgStatement *mg_stated_target_find(const MgLayout *layout, const MgProject *project,
                                   GArray *statements, double *value);
