/* What is where in a grid: the table, the model and each column's role. The rules that
 * mg-read-grid.c runs fill it in, and each leaves a finding that says what it concluded. */
#pragma once

#include "io/read/mg-finding.h"
#include "io/read/mg-header.h"
#include "io/read/mg-reading.h"
#include "models/mg-model.h"

typedef enum {
    MG_LAYOUT_INPUTS,          /* a row per item, with the inputs of a model */
    MG_LAYOUT_ROW_PER_LEVEL,   /* or per named option */
    MG_LAYOUT_ROW_PER_ITEM,    /* a column per level */
    MG_LAYOUT_COLUMN_PER_ITEM, /* a row per level */
} MgLayoutKind;

enum {
    MG_MAX_NAME_PARTS = 4,
    MG_MAX_TERMS = 12,
};

/* A column that the table lacks. */
typedef struct {
    const char *key;
    char *formula;    /* NULL leaves it empty */
    double time_unit; /* NaN if it has none */
} MgAddedColumn;

/* A role whose values are worked out from the table's columns: their sum, perhaps scaled. */
typedef struct {
    const char *header;
    gssize terms[MG_MAX_TERMS]; /* the first has the role until the items are built */
    int n_terms;
    gssize divisor, multiplier; /* columns, or -1 */
    double factor;
    gboolean is_rest; /* it is 1 less that */
} MgDerivation;

typedef struct {
    const MgReading *reading;
    const MgOpenOptions *options;
    GPtrArray *findings; /* of MgFinding */

    const MgGrid *sheet;
    const MgGrid *grid;           /* the sheet, or `view` */
    MgGrid *view;                 /* of a range, or with merged cells filled */
    gboolean is_sideways;         /* the grid has the sheet's columns as its rows */
    MgCellRange unfolded_range;   /* of the sheet, if the grid has its days as rows; or all 0 */
    gsize header_top, header_row; /* the header's first and last rows */
    GArray *columns;              /* of MgColumn; NULL if there is no header */
    int n_known;                  /* as mg_header_find() counts */
    guint8 *is_left_out;          /* a flag for each row of the grid */
    GArray *headings;             /* of gsize: rows that name the group under them; or NULL */

    MgLayoutKind kind;
    const MgModel *model; /* NULL if not known */
    gboolean maximize;
    char decimal;                         /* 0 if nothing tells */
    gssize name_parts[MG_MAX_NAME_PARTS]; /* columns that only together tell the rows apart */
    int n_name_parts;
    gssize first_period, last_period; /* the columns of demand by period, or -1 */
    double period_length;             /* in seconds, if the user was asked; or NaN */
    GArray *added;                    /* of MgAddedColumn */
    GArray *derivations;              /* of MgDerivation */
    gssize exclusive_sets;            /* a column whose equal cells mark alternatives, or -1 */
    double *interval_lengths;         /* in minutes, for each row of the grid, if they differ */
    GHashTable *used; /* of texts outside the table that a rule has dealt with, by address */
} MgLayout;

/* `sheet` and `reading` must outlive the layout. */
void mg_layout_init(MgLayout *layout, const MgGrid *sheet, const MgReading *reading);
void mg_layout_clear(MgLayout *layout);

static inline MgColumn *mg_layout_column(const MgLayout *layout, gsize index)
{
    return &g_array_index(layout->columns, MgColumn, index);
}

/* Returns the first column with the role, or -1. */
gssize mg_layout_find(const MgLayout *layout, const char *role);

/* Returns the row after `row` among the first hundred that are not left out; 0 after the last. With
 * `row` 0, returns the first. */
gsize mg_layout_next_sample(const MgLayout *layout, gsize row);

/* The cell's number, or NaN. It guesses the decimal mark if that has yet to be decided. */
double mg_layout_read_roughly(const MgLayout *layout, gsize row, gsize index);

/* Whether a column has the role, or one that has it will be added. */
gboolean mg_layout_has(const MgLayout *layout, const char *role);

/* Copies `formula`, which may be NULL. */
void mg_layout_add_column(MgLayout *layout, const char *key, const char *formula, double time_unit);

/* Returns (transfer none) the derivation that starts from the column, which is new if need be, and
 * gives it the header. It lasts until the next call. */
MgDerivation *mg_layout_derive(MgLayout *layout, gssize index, const char *header);

/* Returns (transfer none) the model that the options name, or NULL. */
const MgModel *mg_layout_get_wanted_model(const MgLayout *layout);

/* Whether the model, which may be NULL, has an input with that key. */
gboolean mg_model_takes(const MgModel *model, const char *key);

/* Whether the answer may depend on numbers in the column. */
gboolean mg_layout_computes_with(const MgLayout *layout, gsize index);

/* Whether the row has a value in each column that every item needs. */
gboolean mg_layout_is_complete(const MgLayout *layout, gsize row);

/* Both judge by the first rows. Values are numbers, durations and amounts with a unit. */
gboolean mg_layout_holds_text(const MgLayout *layout, gsize index);
gboolean mg_layout_holds_values(const MgLayout *layout, gsize index);

/* Returns the first row from `row` on that is not left out, or the number of rows. */
gsize mg_layout_next_row(const MgLayout *layout, gsize row);

/* Returns (transfer none) a new finding, for the rule to offer its choices on. */
MgFinding *mg_layout_conclude(MgLayout *layout, const char *name, MgFindingWeight weight,
                              const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Gives a finding the one choice "ignore", by which the user takes note of it. */
void mg_layout_offer_go_on(const MgLayout *layout, MgFinding *finding);

/* Whether each row is a project. */
gboolean mg_layout_lists_projects(const MgLayout *layout);

/* Returns (transfer none) the finding of that name, or NULL. */
MgFinding *mg_layout_get_finding(const MgLayout *layout, const char *name);

/* Returns (transfer none) the value of the choice that the rule made, or NULL if it made none. */
const char *mg_layout_get_choice(const MgLayout *layout, const char *name);

/* Whether the user's answer to the finding `name` is `value`. */
gboolean mg_layout_is_answered(const MgLayout *layout, const char *name, const char *value);

/* `text` is (transfer none) that of a cell outside the table, or a companion's name for all of its
 * cells. What no rule has dealt with is pointed out. */
void mg_layout_use(const MgLayout *layout, const char *text);
gboolean mg_layout_is_used(const MgLayout *layout, const char *text);

/* Fails with MG_ERROR_AMBIGUOUS, for a question without which there is no result. */
gboolean mg_layout_fail_on(MgFinding *question, const char *hint, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgLayout, mg_layout_clear)
