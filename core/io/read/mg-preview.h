/* How a table file was understood, for a dialog that lets the user correct it. */
#pragma once

#include <glib.h>

typedef struct {
    char *label;       /* the header, made unique: THEIRS in a map */
    const char *role;  /* a key such as "unit_cost", or NULL; never freed */
    gboolean is_level; /* its header is a level, as in "f0" */
    GPtrArray *cells;  /* the first few, as they were read, in the user's locale */
    guint numbers;     /* bit i: cell i is a number */
    gboolean is_item;  /* it holds the levels of the item that its header names */
} MgPreviewColumn;

/* Cells. Rows count from 1 and columns from 0; the last are inside. An open end is G_MAXUINT32. */
typedef struct {
    guint32 first_row, last_row;
    guint32 first_column, last_column;
} MgCellRange;

typedef struct {
    gboolean is_table; /* FALSE for a project, and for a file that no option makes readable */
    GStrv sheets;      /* NULL for a text file */
    char *sheet;
    char *encoding;
    char delimiter; /* 0 if not known, as is the next */
    char decimal;
    const char *model; /* never freed; NULL if not known */
    GArray *columns;   /* of MgPreviewColumn */

    /* Private. */
    GPtrArray *findings; /* of MgFinding, in the order in which the rules ran */
    GArray *rows;        /* of MgPreviewRow: the first few hundred and the last few */
    MgCellRange table;   /* header included; first_row is 0 if none was found */
    int header_rows;
    char *history;     /* "FIRST:LAST", if the reader found the periods by itself; or NULL */
    gsize n_more_rows; /* of the table, beyond the columns' cells */
} MgPreview;

/* Returns (transfer full) an empty preview. */
MgPreview *mg_preview_new(void);
void mg_preview_free(MgPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPreview, mg_preview_free)
