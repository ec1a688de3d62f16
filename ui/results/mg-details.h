/* The tabs under the chart. Its property "expanded" says that the user wants the chart's room for
 * them. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_DETAILS (mg_details_get_type())
G_DECLARE_FINAL_TYPE(MgDetails, mg_details, MG, DETAILS, MgPane)

void mg_details_focus(MgDetails *self);

/* Turns to the rules, and begins one about `subject` unless that is NULL: see mg_rule_begin(). */
void mg_details_show_rules(MgDetails *self, const char *subject);
