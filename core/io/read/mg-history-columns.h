/* Which columns of a history of spending hold the periods, the channels and the amounts. */
#pragma once

#include "io/read/mg-layout.h"

/* A header such as "TV ad spend (€k)", taken apart. */
typedef struct {
    gsize index;
    gboolean is_spending;
    char *label; /* "TV": a channel, a period or "" */
    char *noun;  /* "spend" */
    char *unit;  /* "€k" or "" */
} MgAmountColumn;

typedef struct {
    const MgAmountColumn *spend;
    const MgAmountColumn *result; /* or NULL */
} MgAmountPair;

typedef enum {
    MG_HISTORY_LONG,            /* a row for each period and channel */
    MG_HISTORY_CHANNELS_ACROSS, /* a row for each period */
    MG_HISTORY_PERIODS_ACROSS,  /* a row for each channel */
} MgHistoryShape;

typedef struct {
    MgHistoryShape shape;
    GArray *periods, *names;              /* of gsize: the columns that together tell each */
    GArray *amounts;                      /* of MgAmountColumn */
    GArray *pairs;                        /* of MgAmountPair */
    const MgAmountColumn *spend, *result; /* the first of the kinds that are used */
    const MgAmountColumn *misfit;         /* spending in another unit than the rest; or NULL */
} MgHistoryColumns;

/* Returns whether the columns may be those of a history. Clear `self` either way. */
gboolean mg_history_columns_find(MgHistoryColumns *self, const MgLayout *layout);
void mg_history_columns_clear(MgHistoryColumns *self);

/* Rules "history-spend", "history-result" and "history-unused". */
void mg_history_columns_conclude(const MgHistoryColumns *self, MgLayout *layout);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgHistoryColumns, mg_history_columns_clear)
