/* The target that every item must reach by itself. */
#pragma once

#include "base/mg-format.h"
#include "common/mg-pane.h"
#include "models/mg-model-extras.h"

/* Returns (transfer none) what it is measured in, or NULL if the project cannot have one. */
const MgItemMeasure *mg_each_find_measure(const MgProject *project);

/* `value` is in that measure; NaN gives "". */
MgNumberText mg_each_format(const MgProject *project, double value);

/* Reads what is typed. Returns NULL, or (transfer none) what is wrong with it. */
const char *mg_each_read(const MgProject *project, const char *text, double *value);

/* Sets it, or removes it for NaN, as an undo step. If `is_only_goal`, the answer becomes the
 * cheapest plan that reaches it. */
void mg_each_set(MgPane *near, double value, gboolean is_only_goal);
