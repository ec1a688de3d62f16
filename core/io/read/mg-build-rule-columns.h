/* Restates the user's own columns of rules in the columns `requires`, `excludes` and `mandatory`.
 */
#pragma once

#include "io/read/mg-build-items.h"

void mg_build_rule_columns(const MgBuilder *builder);

/* Adds `links`, of MgRowLink, to the `items` that were built from the layout's rows. */
void mg_build_links(const MgLayout *layout, MgTable *items, const GArray *links);
