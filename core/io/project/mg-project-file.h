/* The .marginal format, which docs/project-format.md describes. */
#pragma once

#include "io/project/mg-file.h"
#include "project/mg-project.h"

#define MG_PROJECT_FORMAT_VERSION 2

/* Returns (transfer full) the project as the content of a .marginal file. */
GBytes *mg_project_to_bytes(const MgProject *project);

/* Returns (transfer full) the project. To open a file of any kind, see io/read/mg-open.h. */
MgProject *mg_project_from_bytes(GBytes *bytes, GError **error);

/* Whether the content starts as a project does, and not as a table. */
gboolean mg_bytes_hold_project(GBytes *bytes);

/* Saves atomically. If `stamp` is given, the save fails with MG_ERROR_CHANGED when the file is no
 * longer the one stamped, unless `force`; after a save, `stamp` is the new file's. */
gboolean mg_project_save(const MgProject *project, const char *path, MgFileStamp *stamp,
                         gboolean force, GError **error);
