/* A read-only sheet of figures from the study. Its owner lists the columns and fills the cells; it
 * formats, copies, sorts and follows the selection. */
#pragma once

#include "common/mg-precision.h"
#include "common/mg-workspace.h"

typedef enum {
    MG_FIGURE_TEXT,
    MG_FIGURE_COUNT,
    MG_FIGURE_COST,
    MG_FIGURE_RESULT,
    MG_FIGURE_QUOTIENT,
    MG_FIGURE_SIGNED = 1 << 4, /* added to one of the above */
} MgFigure;

typedef struct MgResultTable MgResultTable;

typedef struct {
    /* Rows are the list's items, after `n_lead_rows`, or whatever prepare() counts. */
    gboolean is_by_item;

    /* Adds the columns for a study that has an answer, and returns the number of rows, or of lead
     * rows in a table by item. */
    gsize (*prepare)(MgResultTable *table);

    /* Returns the cell's number, or NaN and sets its text. In a table by item, `row` is the study's
     * item, or −1, −2, … for the lead rows. `id` is the column's. */
    double (*fill)(const MgResultTable *table, gssize row, int id, MgSheetCell *out);

    /* Optional. */
    void (*refreshed)(MgResultTable *table);
    void (*selected)(MgResultTable *table, gsize row);
    void (*activated)(MgResultTable *table, gsize row);
} MgResultTableClass;

struct MgResultTable {
    MgWorkspace *workspace;
    MgStudy *study;  /* NULL if there is no answer */
    GtkWidget *root; /* a vertical box around the sheet */
    MgSheet *sheet;
    gpointer data; /* the owner's */

    /* Private. */
    const MgResultTableClass *class;
    GDestroyNotify free_data;
    GArray *columns;
    gsize n_rows;
    char *columns_key;
    MgPrecision cost, result;
    MgProblem *measured;
    MgItemId followed;
};

/* Returns (transfer none) a table that lives as long as its floating `root`. */
MgResultTable *mg_result_table_new(MgWorkspace *workspace, const char *name,
                                   const MgResultTableClass *class, gpointer data,
                                   GDestroyNotify free_data);

/* For prepare(). Copies the title; the tooltip, which may be NULL, is never freed. */
void mg_result_table_add_column(MgResultTable *table, int id, MgFigure figure, const char *title,
                                const char *tooltip);

/* Adds a column of g and one of f, under the project's names after `prefix`. */
void mg_result_table_add_totals(MgResultTable *table, int g_id, int f_id, const char *prefix,
                                MgFigure sign);

/* The id of the column under the cursor, or -1. */
int mg_result_table_get_cursor_id(const MgResultTable *table);

/* For fill(): sets the cell's text, frees it, and returns NaN. */
double mg_result_take_text(MgSheetCell *out, char *text);
