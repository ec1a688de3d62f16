/* Reading one statement as a limit on a total. Every word must be accounted for: one that is not
 * known may be "last year's" or "each", and then the statement is something else. */
#pragma once

#include "io/read/mg-statements.h"
#include "project/mg-rule.h"

typedef struct {
    MgStatement *statement;
    MgRule rule;            /* borrows its strings from the project's items */
    gboolean is_surprising; /* it is far from the total that it limits, or its scale was guessed */
} MgStatedLimit;

/* Returns (transfer full) an MgStatedLimit for each statement that is one. A budget is a limit on
 * the cost of all items. */
GArray *mg_stated_limits_read(const MgLayout *layout, const MgProject *project, GArray *statements);

static inline gboolean mg_stated_limit_is_budget(const MgStatedLimit *limit)
{
    return limit->rule.quantity == MG_QUANTITY_COST && !limit->rule.group &&
           limit->rule.kind == MG_RULE_AT_MOST;
}
