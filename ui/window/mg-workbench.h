/* The page where the work is done: the inputs on the left, and the results on the right. */
#pragma once

#include "chart/mg-chart.h"
#include "common/mg-pane.h"

#define MG_TYPE_WORKBENCH (mg_workbench_get_type())
G_DECLARE_FINAL_TYPE(MgWorkbench, mg_workbench, MG, WORKBENCH, MgPane)

/* Returns (transfer none) the chart. */
MgChart *mg_workbench_get_chart(MgWorkbench *self);

/* `place` is "items", "levels", "goal", "chart", "details", "search", or "next" in that order. */
void mg_workbench_focus(MgWorkbench *self, const char *place);

/* Puts the cursor on the cell that is at fault. */
void mg_workbench_show_fault(MgWorkbench *self, const MgProblem *problem, const MgFault *fault);

/* To be called before it is allocated `width`: the inputs give way before the results do. */
void mg_workbench_fit(MgWorkbench *self, int width);

/* The dividers' places. */
void mg_workbench_restore(MgWorkbench *self, GSettings *settings);
void mg_workbench_save(MgWorkbench *self, GSettings *settings);

/* As mg_details_show_rules(). */
void mg_workbench_show_rules(MgWorkbench *self, const char *subject);
