/* What an allocation must obey besides its goal: limits on totals, and links between items. */
#pragma once

#include "project/mg-project.h"

typedef enum {
    MG_RULE_AT_MOST,
    MG_RULE_AT_LEAST,
    MG_RULE_NEEDS,    /* `item` above level 0 needs `other` above 0 */
    MG_RULE_EXCLUDES, /* `item` and `other` are not both above 0 */
} MgRuleKind;

typedef enum {
    MG_QUANTITY_COST,
    MG_QUANTITY_LEVELS,
    MG_QUANTITY_COUNT, /* of the items above level 0 */
    MG_QUANTITY_COLUMN,
} MgQuantity;

/* A limit leaves the items 0; a link leaves the members from `quantity` to `is_share` 0. */
typedef struct {
    MgRuleKind kind;
    MgQuantity quantity;
    char *key;   /* for MG_QUANTITY_COLUMN */
    char *group; /* NULL for all items */
    double value;
    gboolean is_share;       /* `value` is a share of the budget: 0.3 for 30% */
    MgItemId item, other;    /* either may have been removed since */
    gboolean is_off;         /* a link that is off also switches off the same link in a column */
    gboolean is_from_source; /* the reader made it, and the next reading decides afresh */
} MgRule;

static inline gboolean mg_rule_is_link(const MgRule *rule)
{
    return rule->kind == MG_RULE_NEEDS || rule->kind == MG_RULE_EXCLUDES;
}

gboolean mg_rule_equal(const MgRule *a, const MgRule *b);

/* Whether they limit the same total in the same way, or link the same items in the same way. */
gboolean mg_rule_same_subject(const MgRule *a, const MgRule *b);

/* Both return (transfer full) an array of MgRule that owns the rules' strings. */
GArray *mg_rules_new(void);
GArray *mg_rules_copy(const GArray *rules);

/* Both copy the rule. */
void mg_rules_add(GArray *rules, const MgRule *rule);
void mg_rules_set(GArray *rules, guint index, const MgRule *rule);

gboolean mg_rules_equal(const GArray *a, const GArray *b);

/* Returns the first rule with the same subject, or -1. */
int mg_rules_find(const GArray *rules, const MgRule *rule);

/* Returns (transfer full) the rules of a scenario, or of the base for -1, with those that are off.
 * The base's come first, in their order. The first of them with the subject of one of the
 * scenario's gives way to that; the scenario's others follow. `origins` (optional) gets (transfer
 * full) each rule's index among the scenario's own, or -1. */
GArray *mg_project_list_rules(const MgProject *project, int scenario, int **origins);
