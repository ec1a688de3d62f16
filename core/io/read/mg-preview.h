/* How a table file was understood, for a dialog that lets the user correct it. */
#pragma once

#include "io/read/mg-cell-range.h"
#include "io/read/mg-finding.h"

typedef struct {
    char *label;       /* the header, made unique: THEIRS in a map */
    const char *role;  /* a key such as "unit_cost", or NULL; never freed */
    gboolean is_level; /* its header is a level, as in "f0" */
    GPtrArray *cells;  /* the first few, as they were read, in the user's locale */
    guint numbers;     /* bit i: cell i is a number */
    gboolean is_item;  /* it holds the levels of the item that its header names */
} MgPreviewColumn;

/* A row of the sheet or the text file as it stands, for pointing at a range. */
typedef struct {
    guint32 number;   /* as a spreadsheet numbers it; blank rows are not listed */
    GPtrArray *cells; /* from column A: short texts, "" for a blank */
    gboolean is_item; /* it was read as data */
} MgPreviewRow;

typedef struct {
    gboolean is_table; /* FALSE for a project, and for a file that no option makes readable */
    GStrv sheets;      /* NULL for a text file */
    char *sheet;
    char *encoding;
    char delimiter; /* 0 if not known, as is the next */
    char decimal;
    const char *model; /* never freed; NULL if not known */
    GArray *columns;   /* of MgPreviewColumn */

    GPtrArray *findings; /* of MgFinding, in the order in which the rules ran */
    GArray *rows;        /* of MgPreviewRow: the first few hundred and the last few */
    MgCellRange table;   /* header included; first_row is 0 if none was found */
    int header_rows;
} MgPreview;

/* Returns (transfer full) an empty preview. */
MgPreview *mg_preview_new(void);
void mg_preview_free(MgPreview *preview);

/* Returns (transfer none) the first finding that is an open question, or NULL. */
const MgFinding *mg_preview_get_question(const MgPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPreview, mg_preview_free)
