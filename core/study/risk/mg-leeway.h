/* How far one item's main input can move, with all others as they are, before its level changes. */
#pragma once

#include "study/mg-study.h"

typedef enum {
    MG_LEEWAY_UNKNOWN, /* a solve failed or ran out of time */
    MG_LEEWAY_HOLDS,   /* as far as `factor`, beyond which it is not tried */
    MG_LEEWAY_CHANGES, /* to `x`, just beyond `factor` */
    MG_LEEWAY_UNMET,   /* just beyond `factor`, nothing meets the goal */
} MgLeewayKind;

typedef struct {
    MgLeewayKind kind;
    double factor;
    gint64 x;
} MgLeewaySide;

typedef struct {
    gsize item;
    const char *key; /* of the input, borrowed from the study; NULL if the item has none to move */
    double value;    /* NaN if it has one for each level or site */
    MgLeewaySide down, up;
} MgLeeway;

/* Solves the study's goal a few dozen times, within `seconds` if each takes a search. The study
 * must have a chosen answer. Fails only if cancelled. */
gboolean mg_leeway_find(const MgStudy *study, gsize item, double seconds, MgLeeway *leeway,
                        MgJob *job, GError **error);
