/* The words that stand for enumerations in a project file. Each list ends with NULL. */
#pragma once

#include <stddef.h>

/* By MgGoalKind, by MgChangeKind, by `uses_metric`, and by bit of MgLayers. */
static const char *const mg_goal_words[] = {"none", "budget", "target", "ratio", NULL};
static const char *const mg_change_words[] = {"scale", "set", "lock", NULL};
static const char *const mg_pipeline_words[] = {"exact", "metric", NULL};
static const char *const mg_layer_words[] = {"cloud", "hull",      "curve",   "staircase", "today",
                                             "pins",  "scenarios", "optimum", NULL};

/* In a list of values: a blank cell, and one that takes the next of the texts. */
#define MG_BLANK_WORD '_'
#define MG_TEXT_WORD 't'
