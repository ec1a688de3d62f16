/* The rows of a history of spending, gathered by channel. */
#pragma once

#include "io/read/mg-elasticity-fit.h"
#include "io/read/mg-history-columns.h"

typedef struct {
    char *name;
    gsize row;                /* its first */
    const MgAmountPair *pair; /* the columns of its first figures */
    GArray *outcomes;         /* of MgOutcome */
    GArray *periods;          /* of guint: the period of each outcome, counted from 0 */
} MgChannelHistory;

typedef struct {
    GPtrArray *channels; /* of MgChannelHistory */
    gsize n_periods;
    int periods_a_year; /* 0 if the length of a period is not known */
    char *repeat;       /* says which channel has two rows for one period; or NULL */
} MgHistory;

/* Rule "history-rows": flags the totals and notes among the rows in layout->is_left_out. */
void mg_history_leave_out_totals(MgLayout *layout, const MgHistoryColumns *columns);

/* `columns` must outlive the history. */
void mg_history_read(MgHistory *self, const MgLayout *layout, const MgHistoryColumns *columns);
void mg_history_clear(MgHistory *self);

/* Whether the results are those of all channels together, given once or repeated for each. */
gboolean mg_history_has_one_result(const MgHistory *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgHistory, mg_history_clear)
