/* What a rule does to the answer, in two short lines. */
#pragma once

#include "study/mg-result-rules.h"

typedef struct {
    char *use;   /* "420 of 450, binds" */
    char *price; /* "Without it: NPV €4,310 (+120)"; NULL if there is nothing to say */
    gboolean binds;
    gboolean is_idle; /* it is known not to bind */
} MgRuleStatus;

/* Returns (transfer full) the status of one of the rules of the study's problem. */
MgRuleStatus mg_rule_status_get(const MgStudy *study, gsize rule);
void mg_rule_status_clear(MgRuleStatus *status);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgRuleStatus, mg_rule_status_clear)
