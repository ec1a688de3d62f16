/* The members that rules add to JSON objects. Each starts with its own comma. */
#pragma once

#include "study/mg-result.h"

/* Appends "rules" with the plan's use of each rule in force, if there is any. For the chosen plan
 * it also says which of them bind, and what they cost. */
void mg_json_append_rules(GString *json, const MgStudy *study, const MgPlan *plan);

/* Appends "changes" with all that the step changes. */
void mg_json_append_changes(GString *json, const MgStudy *study, gsize step);
