#pragma once

#include "results/mg-page.h"

#define MG_TYPE_RULES_PAGE (mg_rules_page_get_type())
G_DECLARE_FINAL_TYPE(MgRulesPage, mg_rules_page, MG, RULES_PAGE, MgPage)

/* As mg_rule_list_begin_rule(). The page must be on screen. */
void mg_rules_page_begin_rule(MgRulesPage *self, const char *subject);
