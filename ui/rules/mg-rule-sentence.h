/* A rule as a sentence whose words are menus.
 *
 * Signal "changed", without arguments: the user has changed a word. */
#pragma once

#include "common/mg-pane.h"
#include "project/mg-rule.h"

#define MG_TYPE_RULE_SENTENCE (mg_rule_sentence_get_type())
G_DECLARE_FINAL_TYPE(MgRuleSentence, mg_rule_sentence, MG, RULE_SENTENCE, MgPane)

/* Copies the rule, which may lack its limit or an item. The focus goes to what is lacking. */
void mg_rule_sentence_set_rule(MgRuleSentence *self, const MgRule *rule);

/* Returns (transfer none) the rule as it reads now. */
const MgRule *mg_rule_sentence_get_rule(MgRuleSentence *self);
