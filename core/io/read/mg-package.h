/* A workbook's zip file of XML parts, read as a stream and within the limit on unpacked size. */
#pragma once

#include "io/read/mg-grid.h"
#include "io/read/mg-reading.h"

typedef struct MgPackage MgPackage;

/* Called at the start or the end of an element, with its name less any prefix. */
typedef void (*MgElementFunc)(MgPackage *package, const char *name, gpointer data);

/* Returns (transfer full) the package. `reading` must outlive it. */
MgPackage *mg_package_new(GBytes *bytes, const MgReading *reading, GError **error);
void mg_package_free(MgPackage *package);

gboolean mg_package_has_part(const MgPackage *package, const char *path);

/* Goes through a part's elements; `end` may be NULL. Returns FALSE once the package has failed. */
gboolean mg_package_walk(MgPackage *package, const char *path, MgElementFunc start,
                         MgElementFunc end, gpointer data);

/* At the start of an element: returns (transfer none, until the next call) its last attribute of
 * that name, or "". */
const char *mg_package_attribute(MgPackage *package, const char *name);

/* From now on character data is appended to `text`; NULL stops that. */
void mg_package_collect(MgPackage *package, GString *text);

/* Counts bytes that shared texts and repeated cells unpack to. Fails past the limit. */
gboolean mg_package_spend(MgPackage *package, double n_bytes);

/* Adds a cell to the grid's open row, and counts its bytes. */
void mg_package_add_cell(MgPackage *package, MgGrid *grid, gsize column, const char *text,
                         gboolean is_stored);
void mg_package_end_row(MgPackage *package, MgGrid *grid, guint32 number);

/* Fails the package, saying that the workbook is damaged. */
void mg_package_fail(MgPackage *package);

/* Returns FALSE, with the cause, if the package has failed. */
gboolean mg_package_check(const MgPackage *package, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPackage, mg_package_free)
