/* A study's figures as tables, for every writer alike. Cells are looked up when they are asked for,
 * from any thread. Rows borrow their study, which must outlive them. */
#pragma once

#include "base/mg-format.h"
#include "models/mg-study.h"

/* How a column's numbers are shown to people. */
typedef enum {
    MG_STYLE_TEXT,
    MG_STYLE_AS_TYPED,
    MG_STYLE_COUNT,
    MG_STYLE_CHANGE, /* a count with its sign */
    MG_STYLE_COST,
    MG_STYLE_FIGURE,
    MG_STYLE_QUOTIENT, /* spans many powers of ten */
    MG_STYLE_SHARE,
} MgStyle;

typedef struct {
    char *key;   /* the header for programs; never translated */
    char *title; /* the header for people */
    MgStyle style;
    int field;    /* says which values, to `get` */
    int decimals; /* set by mg_rows_choose_decimals(); -1 where each number has its own */
} MgRowsColumn;

typedef struct MgRows MgRows;
struct MgRows {
    gsize n_rows;
    GArray *columns; /* of MgRowsColumn */
    MgCell (*get)(const MgRows *rows, gsize row, int field);
    const MgStudy *study;
    gconstpointer source; /* for `get`, as is the next */
    GArray *index;        /* owned, or NULL */
};

/* Each returns (transfer full) rows. */

/* A row for each item: its name or all its inputs, then x, option, f, g and change. */
MgRows *mg_rows_new_allocation(const MgStudy *study, const MgPlan *plan, gboolean with_inputs);

/* Today's plan beside its two alternatives. The study must have a verdict. */
MgRows *mg_rows_new_verdict(const MgStudy *study);

/* The first `n_points` points of the curve, each with the step that leads to it. */
MgRows *mg_rows_new_curve(const MgStudy *study, gsize n_points);

/* The steps between those points, with whether the study's efficient point takes them. */
MgRows *mg_rows_new_steps(const MgStudy *study, gsize n_points);

MgRows *mg_rows_new_staircase(const MgStudy *study, const MgStaircase *staircase);

/* For the makers of rows. mg_rows_add() copies its texts. */
MgRows *mg_rows_new(const MgStudy *study, gsize n_rows, gconstpointer source,
                    MgCell (*get)(const MgRows *rows, gsize row, int field));
void mg_rows_add(MgRows *rows, int field, MgStyle style, const char *key, const char *title);
void mg_rows_add_f(MgRows *rows, int field);
void mg_rows_add_g(MgRows *rows, int field);

void mg_rows_free(MgRows *rows);

static inline MgRowsColumn *mg_rows_column(const MgRows *rows, gsize column)
{
    return &g_array_index(rows->columns, MgRowsColumn, column);
}

static inline MgCell mg_rows_get(const MgRows *rows, gsize row, gsize column)
{
    return rows->get(rows, row, mg_rows_column(rows, column)->field);
}

/* Gives each column as many decimals as its numbers need, so that they line up. */
void mg_rows_choose_decimals(MgRows *rows);

/* A number of the column, for people. */
MgNumberText mg_rows_format(const MgRowsColumn *column, double number);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgRows, mg_rows_free)
