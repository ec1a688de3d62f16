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

/* Returns (transfer full) a message without its lines on the command line's options. */
char *mg_advice_strip_options(const char *message);

/* A round step for levels that are money, or 0 if none is needed. */
double mg_advice_propose_step(const MgProject *project, const MgProblem *problem);

/* Gives a subclass of MgPane the actions that the choices run. */
void mg_advice_install_actions(GtkWidgetClass *class);
