/* A front is a list of partial allocations of which none beats another, by rising weight and so by
 * falling value. The exact search and the staircase both grow one, an item at a time. */
#pragma once

#include <glib.h>

#define MG_NO_OPTION G_MAXUINT32

typedef struct {
    double weight, value;
    guint32 trail;  /* the caller's, handed on to the states made from this one */
    guint32 option; /* the id of the option that made it */
} MgState;

typedef struct {
    double weight, value;
    guint32 id;
} MgOption;

typedef struct {
    MgState *states;
    gsize count, capacity;
} MgFront;

/* Removes the states that are not worth keeping. `is_new` is FALSE if it has seen them all.
 * Returns FALSE to stop. */
typedef gboolean (*MgSieve)(MgFront *front, gboolean is_new, gpointer data);

enum {
    MG_FRONT_DEPTH = 34
};

typedef struct {
    MgFront front;
    MgSieve sieve;
    gpointer data;
    MgFront halves[MG_FRONT_DEPTH][2];
    MgFront spare;
} MgGrowth;

/* Starts with one state of no weight and no value. */
void mg_growth_init(MgGrowth *growth, MgSieve sieve, gpointer data);
void mg_growth_clear(MgGrowth *growth);

/* Combines every state with each of an item's options. On a tie the earlier option stays.
 * Returns FALSE, with the front as it was, if the sieve stopped it. */
gboolean mg_growth_add_item(MgGrowth *growth, const MgOption *options, gsize n_options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgGrowth, mg_growth_clear)
