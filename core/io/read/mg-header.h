/* The header row of a grid, and what each of its cells says. */
#pragma once

#include "io/read/mg-grid.h"
#include "io/read/mg-open.h"

/* How sure a column's role is. */
typedef enum {
    MG_CLAIM_OTHER_NAME,
    MG_CLAIM_OWN_NAME,
    MG_CLAIM_MAPPED,
} MgClaim;

typedef struct {
    char *header;     /* as typed; "Column D" for a blank one; NULL if the column is left out */
    char *label;      /* the header, made unique */
    char *name;       /* the header normalised, or the name that it is mapped to */
    const char *role; /* or NULL; never freed */
    MgClaim claim;
    gboolean is_unnamed;
    double level;       /* 3 for the header "f3" or "3"; otherwise NaN */
    MgLevelField field; /* what a column with a level holds: f or g */
    gboolean is_benefit;
    gboolean is_bare; /* the level has no letter before it */
} MgColumn;

/* Returns the row that is most like a header, or -1. `n_known` gets how much of it was known. */
gssize mg_header_find(const MgGrid *grid, const MgOpenOptions *options, int *n_known);

/* Returns (transfer full) an MgColumn for each column of the grid, before any map is applied. */
GArray *mg_header_read(const MgGrid *grid, gsize row);

/* Applies the map of `options`. Fails with MG_ERROR_USAGE on an entry that fits no column. */
gboolean mg_header_map(GArray *columns, const MgOpenOptions *options, GError **error);

/* Returns (transfer none) the role that a cell's text names, or NULL. */
const char *mg_header_role(const char *text);

gboolean mg_options_want_formula(const MgOpenOptions *options);
