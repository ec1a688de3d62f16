/* The groups of a list of projects, under a header that does not say so. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "limited-groups": if no stated limit is on a group, but some are on the values of a spare
 * column, that column becomes the group. `statements` are of MgStatement. */
void mg_limited_groups_find(MgLayout *layout, MgProject *project, GArray *statements);
