/* The rules of the scenario that is shown, with the links of the items' columns.
 *
 * Property "presenting", set at construction: the rules can only be switched. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_RULE_LIST (mg_rule_list_get_type())
G_DECLARE_FINAL_TYPE(MgRuleList, mg_rule_list, MG, RULE_LIST, MgPane)

/* Begins a rule as mg_rule_begin() does. It joins the project once the user has completed it. */
void mg_rule_list_begin_rule(MgRuleList *self, const char *subject);
