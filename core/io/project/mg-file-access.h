/* Private: who may use a file, carried over to the file that replaces it. */
#pragma once

#include <glib.h>
#include <sys/stat.h>

/* Gives the open file the owner, group, mode, access list and extended attributes of the file at
 * `path`, whose status is `old`. Returns FALSE if one of them cannot be given. */
gboolean mg_file_access_copy(const char *path, const struct stat *old, int descriptor);
