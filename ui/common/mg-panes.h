/* Builds the panes for a window that is not yet a template. */
#pragma once

#include "goal/mg-answer-bar.h"
#include "goal/mg-figures.h"
#include "goal/mg-goal-field.h"
#include "goal/mg-notice.h"
#include "goal/mg-warnings.h"
#include "inputs/mg-items-pane.h"
#include "inputs/mg-levels-pane.h"
#include "results/mg-details.h"

#define mg_pane_new(type, workspace) g_object_new(type, "workspace", workspace, NULL)
#define mg_levels_pane_new(workspace) mg_pane_new(MG_TYPE_LEVELS_PANE, workspace)
#define mg_goal_field_new(workspace) mg_pane_new(MG_TYPE_GOAL_FIELD, workspace)
#define mg_answer_bar_new(workspace) mg_pane_new(MG_TYPE_ANSWER_BAR, workspace)
#define mg_warnings_new(workspace) mg_pane_new(MG_TYPE_WARNINGS, workspace)
#define mg_notice_new(workspace) mg_pane_new(MG_TYPE_NOTICE, workspace)
#define mg_details_new(workspace) mg_pane_new(MG_TYPE_DETAILS, workspace)
#define mg_figures_new(workspace, presenting)                                                      \
    g_object_new(MG_TYPE_FIGURES, "presenting", presenting, "workspace", workspace, NULL)
#define mg_items_pane_new(workspace, func, data)                                                   \
    g_object_connect(mg_pane_new(MG_TYPE_ITEMS_PANE, workspace), "signal::paste",                  \
                     G_CALLBACK(mg_offer_paste), data, NULL)
#define mg_items_pane_focus(pane, fault) mg_items_pane_focus(MG_ITEMS_PANE(pane), fault)
#define mg_levels_pane_focus(pane, fault) mg_levels_pane_focus(MG_LEVELS_PANE(pane), fault)
#define mg_goal_field_focus(pane) mg_goal_field_focus(MG_GOAL_FIELD(pane))
#define mg_details_focus(pane) mg_details_focus(MG_DETAILS(pane))

gboolean mg_window_take_paste(const char *text, gpointer data);

static inline gboolean mg_offer_paste(MgItemsPane *pane, const char *text, gpointer data)
{
    return mg_window_take_paste(text, data);
}
