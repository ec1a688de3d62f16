/* The header row of a grid, and what each of its cells says. */
#pragma once

#include "io/read/mg-grid.h"
#include "io/read/mg-open.h"
#include "project/mg-roles.h"

/* How sure a column's role is. */
typedef enum {
    MG_CLAIM_GUESSED,
    MG_CLAIM_NEW_NAME, /* a header that had no role in version 1 */
    MG_CLAIM_OTHER_NAME,
    MG_CLAIM_OWN_NAME,
    MG_CLAIM_ANSWERED,
    MG_CLAIM_MAPPED,
} MgClaim;

typedef struct {
    char *header;     /* as typed; "Column D" for a blank one; NULL if the column is left out */
    char *label;      /* the header, made unique */
    char *name;       /* the header normalised, or the name that it is mapped to */
    const char *role; /* or NULL; never freed */
    MgClaim claim;
    char *own_name; /* these two are the header's own, whatever is mapped or guessed */
    const char *own_role;
    gboolean is_unnamed;

    double level;       /* 3 for the header "f3" or "3"; otherwise NaN */
    MgLevelField field; /* what a column with a level holds: f or g */
    gboolean is_benefit;
    gboolean is_bare; /* the level has no letter before it */

    gboolean is_input;  /* it is computed with, though it may have no role */
    gboolean is_period; /* of a history */
    gssize base;        /* the column that it is an end or a part of, and is read like; or -1 */
    const char *end;    /* "low" or "high", for an end of its base's range; or NULL */

    /* How its cells are read. */
    double time_unit;             /* in seconds, or NaN */
    gssize unit_column;           /* gives each row's own unit of time; or -1 */
    gboolean two_parts_are_hours; /* 04:15 is not minutes and seconds */
    gboolean hours_are_minutes;   /* 4:15:00 is */
    gboolean refuses_numbers;
    gboolean is_bound;
    gboolean is_percent;  /* 30 is 30% */
    gboolean is_return;   /* a result for each 1 that is spent, whatever its header says */
    gboolean is_fraction; /* of a bound in per cent: 0.3 is 30% */
    gboolean takes_scale; /* 304k */
    gboolean dash_is_zero;
    gboolean blank_is_zero; /* and a dash too: it is a term of a sum */
    gboolean none_is_blank; /* n/a */
} MgColumn;

static inline gboolean mg_column_is(const MgColumn *column, const char *role)
{
    return column->role && role && g_str_equal(column->role, role);
}

/* Whether it has a forecast's history: "Calls last year", "AHT last week". */
gboolean mg_column_is_past(const MgColumn *column);

void mg_column_leave_out(MgColumn *column);
void mg_column_make_period(MgColumn *column);

/* Returns the row that is most like a header, or -1. `n_known` gets how much of it was known. */
gssize mg_header_find(const MgGrid *grid, const MgOpenOptions *options, int *n_known);

/* Whether a header names a role, as such or in the right company, or the options name it. */
gboolean mg_header_is_known(const char *text, const MgOpenOptions *options);

/* Returns (transfer full) an MgColumn for each column of the grid, before any map is applied.
 * `headers` has a text for each, and `row` is the header's last. */
GArray *mg_header_read(const MgGrid *grid, gsize row, const GPtrArray *headers);

/* Applies the map of `options`. Fails with MG_ERROR_USAGE on an entry that fits no column. */
gboolean mg_header_map(GArray *columns, const MgOpenOptions *options, GError **error);

/* Returns (transfer none) the role that a cell's text names, or NULL. */
const char *mg_header_role(const char *text);

gboolean mg_options_want_formula(const MgOpenOptions *options);

/* Whether the formula for f or g has the normalised header as a variable. */
gboolean mg_options_model_names_column(const MgOpenOptions *options, const char *name);

/* The same, for these and the formulas of computed columns. */
gboolean mg_options_name_column(const MgOpenOptions *options, const char *name);
