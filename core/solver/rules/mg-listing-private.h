/* Lists the combinations of moves that obey some rows and cost little. Few do: with k moves cheaper
 * than the gap and their costs spread evenly, about exp(π·√(k/3)). */
#pragma once

#include "solver/rules/mg-pursuit-private.h"

/* Moves of one owner exclude each other. */
typedef struct {
    double cost;
    guint32 owner;        /* a bundle */
    guint32 first, count; /* its changes */
} MgListedMove;

/* Start with mg_listing_init(). */
typedef struct MgListing MgListing;
struct MgListing {
    MgPursuit *pursuit;
    const guint32 *from; /* the allocation that the moves change */
    const double *slack; /* that it leaves in each of the program's rows */
    GArray *rows;        /* of guint32: those to obey */
    GArray *moves;       /* of MgListedMove, by rising cost */
    GArray *changes;     /* of MgChange */

    /* A combination's total is the cost of its moves and the price of the room that it leaves.
     * Those below the cutoff are visited. The visitor may lower it, and returns FALSE to stop. */
    double cutoff;
    gboolean (*visit)(MgListing *listing, const GArray *changes, double total);
    gpointer data;
    gint64 *work; /* that is left */
};

void mg_listing_init(MgListing *listing, MgPursuit *pursuit, gint64 *work);
void mg_listing_clear(MgListing *listing);

void mg_listing_add(MgListing *listing, double cost, guint32 owner, const MgChange *changes,
                    guint32 count);
void mg_listing_sort(MgListing *listing);

/* Goes through the combinations whose moves cost less than `reach`. Returns FALSE if it stopped
 * early. */
gboolean mg_listing_run(MgListing *listing, double reach);

/* A reach that grows so that each run takes a few times the work of the last. */
typedef struct {
    double reach, factor;
    double all; /* the cost of all moves together */
    gint64 last_work;
} MgWidening;

MgWidening mg_widening_start(const GArray *shifts);
void mg_widening_advance(MgWidening *widening, gint64 work_done);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgListing, mg_listing_clear)
