/* Doubts about the input and offers to improve it, each with the buttons that settle it. */
#pragma once

#include "common/mg-pane.h"

typedef struct {
    char *sentence;
    gboolean is_doubt; /* the answer may be wrong; otherwise it is only an offer */
    GMenu *choices;    /* a button for each entry, and a menu button for a submenu */
} MgAdvice;

/* Returns (transfer full) the MgAdvice for a project, the most pressing first. `problem` is of its
 * inputs, as is `study` unless it is NULL. */
GPtrArray *mg_advice_list(const MgProject *project, const MgProblem *problem, const MgStudy *study);

/* Gives a subclass of MgPane the actions that the choices run. */
void mg_advice_install_actions(GtkWidgetClass *class);
