/* Changes to the rules of the active scenario, or of the base, in a copy of a project. An index is
 * into mg_project_list_rules() for that scenario. */
#pragma once

#include "project/mg-quota.h"

/* Copies the rule. Under a scenario it overrides the base's rule with the same subject. */
void mg_edit_add_rule(MgProject *project, const MgRule *rule);

/* Adds the quota's column and limits. Any other limit on just those items is switched off. */
void mg_edit_add_quota(MgProject *project, const MgQuota *quota);

/* Copies the rule. Under a scenario the base's rule stays as it is. */
void mg_edit_set_rule(MgProject *project, guint index, const MgRule *rule);

/* Under a scenario, the base's rule is only switched off; the scenario's own gives way to it. */
void mg_edit_remove_rule(MgProject *project, guint index);

/* Replaces the limits that were read from the source by those of a newer reading. The user's own
 * limit on the same total wins. */
void mg_edit_renew_rules(MgProject *project, const MgProject *newer);
