/* The parts of the window. Each returns (transfer floating) a widget that follows the workspace,
 * which must outlive it. */
#pragma once

#include "common/mg-workspace.h"

/* Offered pasted text while the project has no items; returns TRUE if it takes it. */
typedef gboolean (*MgPasteFunc)(const char *text, gpointer data);

/* The items' table, with the model above it. Its action "items.search" opens the search. */
GtkWidget *mg_items_pane_new(MgWorkspace *workspace, MgPasteFunc take_paste, gpointer data);

/* The model's chooser, and below it what the model asks for. */
GtkWidget *mg_model_chooser_new(MgWorkspace *workspace);
GtkWidget *mg_model_fields_new(MgWorkspace *workspace);

GtkWidget *mg_levels_pane_new(MgWorkspace *workspace);

/* Each takes the focus, and puts the cursor on the cell of `fault` unless that is NULL. */
void mg_items_pane_focus(GtkWidget *root, const MgFault *fault);
void mg_levels_pane_focus(GtkWidget *root, const MgFault *fault);

/* The goal's kind and value. */
GtkWidget *mg_goal_field_new(MgWorkspace *workspace);
void mg_goal_field_focus(GtkWidget *root);

/* The chosen allocation in a few figures, large ones for presenting. */
GtkWidget *mg_figures_new(MgWorkspace *workspace, gboolean is_presenting);

/* The switch between the efficient point and the optimum, the proof, and progress. */
GtkWidget *mg_answer_bar_new(MgWorkspace *workspace);

/* What was assumed or looks wrong; hidden if nothing does. */
GtkWidget *mg_warnings_new(MgWorkspace *workspace);

/* Lies over the chart and says why it is empty, stale or without an answer. Its button runs
 * "win.show-fault" with the fault's number. */
GtkWidget *mg_notice_new(MgWorkspace *workspace);

/* The tabs under the chart, and each of their pages. */
GtkWidget *mg_details_new(MgWorkspace *workspace);
void mg_details_focus(GtkWidget *root);
GtkWidget *mg_allocation_page_new(MgWorkspace *workspace);
GtkWidget *mg_steps_page_new(MgWorkspace *workspace);
GtkWidget *mg_quotients_page_new(MgWorkspace *workspace);
GtkWidget *mg_spending_page_new(MgWorkspace *workspace);
GtkWidget *mg_groups_page_new(MgWorkspace *workspace);
GtkWidget *mg_compare_page_new(MgWorkspace *workspace);
