/* The goal's kind and value. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_GOAL_FIELD (mg_goal_field_get_type())
G_DECLARE_FINAL_TYPE(MgGoalField, mg_goal_field, MG, GOAL_FIELD, MgPane)

void mg_goal_field_focus(MgGoalField *self);
