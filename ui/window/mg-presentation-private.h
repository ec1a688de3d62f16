#pragma once

#include "window/mg-presentation.h"

struct _MgPresentation {
    MgPane parent_instance;
    GtkWidget *title, *chart, *caption, *play, *today, *walks_pins, *scenario;
    GtkCssProvider *text_size;
    MgPlan *before; /* the plan before the last move */
    guint timer;
    gsize played, last_to_play;
    MgGoal goal_after_play;
    gboolean is_mid_play; /* running or paused */
    double anchor;        /* the budget that − and + count from */
    int tenths;
};

/* Stops any play, and remembers the plan for the caption. */
void mg_presentation_begin_move(MgPresentation *self);

/* Leaving in the middle of a play must not lose the decision. */
void mg_presentation_leave(MgPresentation *self);

/* The buttons stand for keys, so that both do the same. */
gboolean mg_presentation_press(MgPresentation *self, guint key);
