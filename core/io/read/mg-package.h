/* A workbook's zip file of XML parts, read as a stream and within the limit on unpacked size.
 * Parts are found whatever the case of their names. */
#pragma once

#include "io/read/mg-sheets.h"

typedef struct MgPackage MgPackage;

/* Called at the start or the end of an element, with its name less any prefix. */
typedef void (*MgElementFunc)(MgPackage *package, const char *name, gpointer data);

/* Returns (transfer full) the package, or NULL. Its failures are those of `sheets`, which must
 * outlive it. */
MgPackage *mg_package_new(GBytes *bytes, MgSheets *sheets);
void mg_package_free(MgPackage *package);

gboolean mg_package_has_part(const MgPackage *package, const char *path);

/* Goes through a part's elements; `end` may be NULL. Returns FALSE once the package has failed. */
gboolean mg_package_walk(MgPackage *package, const char *path, MgElementFunc start,
                         MgElementFunc end, gpointer data);

/* At the start of an element: returns (transfer none, until the next call) its last attribute of
 * that name, or "". */
const char *mg_package_attribute(MgPackage *package, const char *name);

/* As mg_package_attribute(), for a whole number; 0 if there is none. */
guint mg_package_whole(MgPackage *package, const char *name);

/* The same for "1" and "true". */
gboolean mg_package_flag(MgPackage *package, const char *name);

gboolean mg_package_has_attribute(const MgPackage *package, const char *name);

/* From now on character data is appended to `text`; NULL stops that. */
void mg_package_collect(MgPackage *package, GString *text);

/* Fails the package, saying that the workbook is damaged. */
void mg_package_fail(MgPackage *package);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgPackage, mg_package_free)
