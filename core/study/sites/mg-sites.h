/* A table with a row for each part and site, gathered into parts. The parts are the problem's
 * items. Read-only once made. */
#pragma once

#include "models/mg-pipelines.h"
#include "study/mg-problem.h"

struct MgSites {
    MgTable *rows;    /* as the user has them, with the scenario's changes */
    GPtrArray *names; /* of the bases, in the order they first appear; borrowed from `rows` */
    gsize n_parts;
    MgPart *parts;
    guint32 *first_row; /* for each part, whose id and name it has */
    guint32 *part_of;   /* for each row */
    gint32 *base_of;    /* for each row: its place among the bases, or -1 for a depot's */

    /* Every part's bases in turn. */
    gsize n_bases;
    MgBase *bases;
    guint32 *base_row;
    guint32 *base_site; /* among `names` */
};

/* Takes `problem->items` as the rows. Returns (transfer full) the sites and leaves a row for each
 * part in `problem->items`; or adds faults, leaves the rows there and returns NULL. */
MgSites *mg_sites_new(MgProblem *problem);

/* Frees the problem's sites, and gives it back its rows, so that its faults point at them. */
void mg_sites_scatter(MgProblem *problem);

/* Takes NULL. */
void mg_sites_free(MgSites *sites);

/* The place of the part's first base among all the bases. */
static inline gsize mg_sites_first_base(const MgSites *sites, gsize part)
{
    return (gsize)(sites->parts[part].bases - sites->bases);
}

/* The place of the part's base that has that one of the names, or -1. */
gssize mg_sites_find_base(const MgSites *sites, gsize part, guint site);

/* Returns (transfer none) the table as the user has it: the sites' rows, or else the items. */
const MgTable *mg_problem_get_rows(const MgProblem *problem);

/* The item that the row with that id is or belongs to, or -1. It looks at row `hint` first. */
gssize mg_problem_find_owner(const MgProblem *problem, MgItemId id, gsize hint);

/* Whether the parts from `first` up to `end` have the same figures in both. Takes two NULLs. */
gboolean mg_sites_agree(const MgSites *a, const MgSites *b, gsize first, gsize end);
