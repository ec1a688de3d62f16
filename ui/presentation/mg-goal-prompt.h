/* Takes a typed budget, cut or target, and says how it reads it before it is entered.
 *
 * Signal "done", without arguments: it has set the goal, as a gesture that is yet to be ended. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_GOAL_PROMPT (mg_goal_prompt_get_type())
G_DECLARE_FINAL_TYPE(MgGoalPrompt, mg_goal_prompt, MG, GOAL_PROMPT, MgPane)

/* Shows it with `text` typed so far. Changes count from `budget`. */
void mg_goal_prompt_open(MgGoalPrompt *self, const char *text, double budget);
