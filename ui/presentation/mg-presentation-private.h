#pragma once

#include "presentation/mg-changes-panel.h"
#include "presentation/mg-find-panel.h"
#include "presentation/mg-goal-prompt.h"
#include "presentation/mg-presentation.h"

struct _MgPresentation {
    MgPane parent_instance;
    GtkWidget *title, *forced, *scenario, *chart, *caption, *side, *play, *today, *rules,
        *walks_pins;
    GtkStack *panels;
    MgChangesPanel *changes;
    MgFindPanel *find;
    MgGoalPrompt *prompt;
    GtkCssProvider *text_size;
    MgPlan *before; /* the plan before the last move */
    MgPlan *shown;
    MgProject *shown_project;
    MgPlan *opening;                         /* the plan for `first_project` */
    MgProject *first_project, *last_project; /* as it began, and as it was left */
    guint timer;
    gsize played, last_to_play;
    MgGoal goal_after_play;
    gboolean is_mid_play; /* running or paused */
    double anchor;        /* the budget that − and + count from */
    int tenths;

    /* A − or + that digits may turn into the sign of a typed change. */
    char sign; /* or 0 */
    gint64 sign_time;
    double budget_before_sign;
    gboolean has_stray_tenth; /* it stays on screen until the typed change takes its place */
};

/* Stops any play, and remembers the plan for the caption. */
void mg_presentation_begin_move(MgPresentation *self);

/* Closes the prompt, or else the side panel. Returns FALSE if neither was open. */
gboolean mg_presentation_dismiss(MgPresentation *self);

/* Opens the side panel of that name, or closes it if it is open. */
void mg_presentation_toggle_panel(MgPresentation *self, const char *name);

/* Leaving in the middle of a play must not lose the decision. */
void mg_presentation_leave(MgPresentation *self);

/* The buttons stand for keys, so that both do the same. */
gboolean mg_presentation_press(MgPresentation *self, guint key);
