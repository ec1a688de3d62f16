/* Restates the user's own columns of rules in the columns `requires`, `excludes` and `mandatory`.
 */
#pragma once

#include "io/read/mg-build-items.h"

void mg_build_rule_columns(const MgBuilder *builder);
