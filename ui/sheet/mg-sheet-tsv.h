/* Tab-separated text as spreadsheets put it on the clipboard. */
#pragma once

#include <glib.h>

typedef struct {
    gsize n_rows, n_columns; /* the longest row's */
    GStringChunk *texts;
    GPtrArray *fields;
    GArray *row_ends; /* of gsize, into `fields` */
} MgSheetTsv;

/* Appends one field, quoted if need be. Text that would be run as a formula is guarded. */
void mg_sheet_tsv_append(GString *out, const char *text, gboolean is_number);

/* Returns (transfer full) the fields of `text`, without quotes and guards. A final line end
 * starts no row, and a quote that does not enclose a whole field is an ordinary character. */
MgSheetTsv *mg_sheet_tsv_parse(const char *text);

/* Returns (transfer none) a field, or NULL past the end of a short row. */
const char *mg_sheet_tsv_get(const MgSheetTsv *tsv, gsize row, gsize column);

void mg_sheet_tsv_free(MgSheetTsv *tsv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgSheetTsv, mg_sheet_tsv_free)
