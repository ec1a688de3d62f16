/* The bars of a tornado, for the drawing and the workbook alike: how far the chosen plan's result,
 * or its cost, swings with each input alone. */
#pragma once

#include "base/mg-format.h"
#include "study/mg-result-risk.h"

enum {
    MG_MOST_SWINGS = 12
};

typedef enum {
    MG_SWING_RESULT, /* as it is shown: f, or the measure */
    MG_SWING_COST,
    MG_N_SWING_KINDS
} MgSwingKind;

typedef struct {
    const MgDriver *driver;
    double ends[2]; /* the change with the input at its low and its high end; may be infinite */
} MgSwing;

/* It borrows the study. */
typedef struct {
    const MgStudy *study;
    MgSwingKind kind;
    gboolean is_share;
    double planned; /* on the table's own values */
    gsize n_moving; /* the inputs that change it at all */
    gsize count;    /* the widest of them */
    MgSwing swings[MG_MOST_SWINGS];
} MgSwings;

/* There are none while the study has no risk. */
MgSwings mg_swings_find(const MgStudy *study, MgSwingKind kind);

/* The longest finite change among the first `count`, downward (`sign` −1) or upward (1). */
double mg_swings_get_reach(const MgSwings *swings, gsize count, int sign);

/* Returns (transfer full) "Availability: 94.5% as planned". */
char *mg_swings_title(const MgSwings *swings);

/* "+0.42", "−1.3 pt" or "no result" */
MgNumberText mg_swings_format(const MgSwings *swings, double change);

/* Returns (transfer none) "Input at its low end", or at its high end for 1. */
const char *mg_swings_name_end(int end);
