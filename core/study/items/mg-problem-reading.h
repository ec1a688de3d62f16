/* What the files that read a problem's items share. */
#pragma once

#include "study/items/mg-evaluator-private.h"

typedef struct {
    MgProblem *problem;
    const MgSettings *settings;
    MgEvaluator *evaluator;
    GArray *engine_columns; /* those that the engine reads, beside the inputs */
    gboolean can_compute;
    gssize item;
    gssize level_row;
    gint64 n_listed_steps;
    int step_column, mandatory_column;
} MgItemReading;

#define MG_FAULT(reading, column, ...)                                                             \
    mg_faults_add(&(reading)->problem->faults, (reading)->item, (reading)->level_row, (column),    \
                  __VA_ARGS__)

/* Returns the cell's number, or NaN for a blank or a fault. */
double mg_item_reading_judge(MgItemReading *reading, MgCell cell, int column, MgDomain domain,
                             gboolean is_needed);

/* Sets the item's step, and narrows the span by all that bounds it. The spec must have its typed
 * levels and today's level. The evaluator must be bound to an item that `is_computed`. Returns
 * FALSE after a fault. */
gboolean mg_item_reading_bound(MgItemReading *reading, MgSpan span, gboolean is_computed,
                               MgItemSpec *spec);
