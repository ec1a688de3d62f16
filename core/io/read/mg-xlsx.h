/* Private: what the parts of an xlsx workbook share. */
#pragma once

#include "io/read/mg-package.h"

/* Text as a shared string or a cell holds it: in runs, with readings of Japanese among them that
 * are no part of it. */
typedef struct {
    GString *value;
    gboolean in_phonetics;
} MgXlsxText;

void mg_xlsx_text_start(MgPackage *package, const char *name, MgXlsxText *text);
void mg_xlsx_text_end(MgPackage *package, const char *name, MgXlsxText *text);

/* A character that XML cannot hold is written as _x000D_, and an underscore before such as
 * _x005F_. */
void mg_xlsx_unescape(GString *text);

typedef struct {
    MgSheets *sheets;
    GString *strings;              /* the shared ones, each ended by NUL */
    GArray *string_starts;         /* of gsize */
    GArray *formats;               /* of MgCellFormat, by style */
    gboolean asks_for_calculation; /* its writer does not vouch for the stored results */
} MgXlsxBook;

/* Fills sheet `index` from its part. Returns whether it has tables or comments. */
gboolean mg_xlsx_read_sheet(MgPackage *package, const MgXlsxBook *book, guint index,
                            const char *part);
