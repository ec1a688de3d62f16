/* A study's figures as tables, for every writer alike. Cells are looked up when they are asked for,
 * from any thread. Rows borrow their study, which must outlive them. */
#pragma once

#include "base/mg-format.h"
#include "study/mg-study.h"

/* How a column's numbers are shown to people. */
typedef enum {
    MG_STYLE_TEXT,
    MG_STYLE_AS_TYPED,
    MG_STYLE_COUNT,
    MG_STYLE_COST,
    MG_STYLE_FIGURE,
    MG_STYLE_QUOTIENT, /* spans many powers of ten */
    MG_STYLE_SHARE,
} MgStyle;

typedef struct {
    char *key;   /* the header for programs; never translated */
    char *title; /* the header for people */
    MgStyle style;
    gboolean is_signed; /* a difference: shown with + or − */
    int field;          /* says which values, to `get` */
    int decimals;       /* set by mg_rows_choose_decimals(); -1 where each number has its own */

    /* For the window. The texts are never freed, and may be NULL. */
    const char *symbol; /* a quiet second label, such as "x" */
    const char *help;
    gboolean is_total; /* its numbers are sums over many items */
    gboolean has_bars, has_icons;
} MgRowsColumn;

typedef struct MgRows MgRows;
struct MgRows {
    gsize n_rows;
    GArray *columns; /* of MgRowsColumn */
    MgCell (*get)(const MgRows *rows, gsize row, int field);
    const MgStudy *study;
    gconstpointer source; /* for `get` */
    GArray *places;       /* for `get`; owned, or NULL */
    GArray *selection;    /* private */
    gpointer state;       /* for `get`; freed with `free_state` unless that is NULL */
    GDestroyNotify free_state;

    /* Optional: returns (transfer full) the words that people see in place of the cell, or NULL. */
    char *(*spell)(const MgRows *rows, gsize row, int field);
    gboolean is_by_item; /* after `n_totals` rows of totals, it has a row for each item */
    gsize n_totals;
};

/* Each returns (transfer full) rows. */

/* A row for each item: its name or all its inputs, then x, option, f, g, change and
 * its own figures. */
MgRows *mg_rows_new_allocation(const MgStudy *study, const MgPlan *plan, gboolean with_inputs);

/* Today's plan beside its two alternatives. The study must have a verdict. */
MgRows *mg_rows_new_verdict(const MgStudy *study);

/* The items in a layout that the importer reads: a row each, or a row for each level if some have
 * typed levels. Computed levels are then listed as far as the study has worked them out. */
MgRows *mg_rows_new_inputs(const MgStudy *study);

/* The items whose level differs from today's, by the size of the change in cost. */
MgRows *mg_rows_new_changes(const MgStudy *study);

/* The chosen allocation, today's plan and the pins: a row for each with its totals, or a column for
 * each with the level of every item that they differ on. */
MgRows *mg_rows_new_plans(const MgStudy *study);
MgRows *mg_rows_new_differences(const MgStudy *study);

/* The first `n_points` points of the curve, each with the step that leads to it. */
MgRows *mg_rows_new_curve(const MgStudy *study, gsize n_points);

/* The steps between those points, with whether the study's efficient point takes them. */
MgRows *mg_rows_new_steps(const MgStudy *study, gsize n_points);

MgRows *mg_rows_new_staircase(const MgStudy *study, const MgStaircase *staircase);

/* For the makers of rows. mg_rows_add() copies its texts. */
MgRows *mg_rows_new(const MgStudy *study, gsize n_rows, gconstpointer source,
                    MgCell (*get)(const MgRows *rows, gsize row, int field));
void mg_rows_add(MgRows *rows, int field, MgStyle style, const char *key, const char *title);
void mg_rows_add_signed(MgRows *rows, int field, MgStyle style, const char *key, const char *title);
void mg_rows_add_f(MgRows *rows, int field);
void mg_rows_add_g(MgRows *rows, int field);

void mg_rows_add_measure(MgRows *rows, int field); /* if the study has one */

/* Adds the items' columns, as fields from 0, under keys that the importer gives the same roles. */
void mg_rows_add_inputs(MgRows *rows, gboolean has_levels);

/* The label of the level that the plan gives the item, or else x. */
MgCell mg_rows_name_level(const MgPlan *plan, gsize item);

/* Keeps only the rows whose numbers, as gsize, are in `selection` (transfer full), in its order. */
void mg_rows_select(MgRows *rows, GArray *selection);

/* Keeps the `most` rows whose numbers in `column` are furthest from 0, those first. */
void mg_rows_select_largest(MgRows *rows, gsize column, gsize most);

/* Returns the last column that has the key, or -1. */
gssize mg_rows_find(const MgRows *rows, const char *key);

void mg_rows_free(MgRows *rows);

static inline MgRowsColumn *mg_rows_column(const MgRows *rows, gsize column)
{
    return &g_array_index(rows->columns, MgRowsColumn, column);
}

static inline MgCell mg_rows_get(const MgRows *rows, gsize row, gsize column)
{
    if (rows->selection)
        row = g_array_index(rows->selection, gsize, row);
    return rows->get(rows, row, mg_rows_column(rows, column)->field);
}

/* Gives each column as many decimals as its numbers need, so that they line up. */
void mg_rows_choose_decimals(MgRows *rows);

/* A number of the column, for people. */
MgNumberText mg_rows_format(const MgRowsColumn *column, double number);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgRows, mg_rows_free)
