/* Levels that are held fixed while the inputs move: one plan's, or those of a run of efficient
 * plans. Stock that stands at several sites stays where it is. Shared and read-only. */
#pragma once

#include "study/mg-study.h"
#include "study/risk/mg-shortcut.h"

typedef struct {
    gint64 x;
    guint32 item;
} MgHeldLevel;

typedef struct {
    MgRanges *ranges;
    MgShortcut *shortcut; /* or NULL */
    GArray *levels;       /* of MgHeldLevel, item by item, each item's in the order of the plans */
    gsize *first;         /* where each item's begin, and the last one's end */

    /* Plan k + 1 is plan k with the levels named by `changes` from `ends[k]` up to `ends[k + 1]`.
     */
    gsize n_plans;
    gsize *changes, *ends;

    /* Private. */
    gint64 *stock;      /* for each level in turn, at each of its part's bases */
    gsize *first_stock; /* for each level */
} MgHolding;

/* Each returns (transfer full) a holding. `shortcut` is optional. */
MgHolding *mg_holding_new(const MgRanges *ranges, const MgShortcut *shortcut, const MgPlan *plan);

/* Of the curve's first `n_points` points. */
MgHolding *mg_holding_new_on_curve(const MgRanges *ranges, const MgShortcut *shortcut,
                                   const MgStudy *study, gsize n_points);

/* What a level or a plan comes to. */
typedef struct {
    MgPoint point;      /* g and the loss, which may be infinite */
    gboolean is_broken; /* a queue is overloaded, or there is no finite result */
    gboolean is_short;  /* it is below the item's minimum, which the draw has raised */
} MgOutcome;

/* Writes the outcome of each level. Returns the sum of the measure's scale column, or NaN. */
double mg_holding_value(const MgHolding *self, MgPick pick, MgOutcome *levels);

/* From the outcomes of the levels, writes that of each plan. */
void mg_holding_sum(const MgHolding *self, const MgOutcome *levels, MgOutcome *plans);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgHolding, mg_unref)
