/* The switch between the best plan and the efficient point, what is proved, and progress. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_ANSWER_BAR (mg_answer_bar_get_type())
G_DECLARE_FINAL_TYPE(MgAnswerBar, mg_answer_bar, MG, ANSWER_BAR, MgPane)
