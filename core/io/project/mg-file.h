/* Reading whole files, and replacing them so that a full disk or a kill leaves the old one whole.
 * Replacing keeps a file's owner, permissions and attributes, and follows symbolic links. */
#pragma once

#include "base/mg-job.h"

#include <stdio.h>

/* Returns (transfer full) the file's content, up to MG_MAX_FILE_BYTES; "-" is standard input. */
GBytes *mg_file_read(const char *path, MgJob *job, GError **error);

/* Fails with MG_ERROR_LIMIT if `size` is past MG_MAX_FILE_BYTES. */
gboolean mg_file_check_size(guint64 size, GError **error);

/* Fails with MG_ERROR_LIMIT if `count` is past MG_MAX_ITEMS. */
gboolean mg_file_check_item_count(gsize count, GError **error);

gboolean mg_file_replace(const char *path, const void *data, gsize size, GError **error);

/* How the name of a file starts until it is committed. */
#define MG_TEMPORARY_PREFIX ".marginal-"

/* A file being written in pieces. Nothing changes at its path until it is committed. */
typedef struct MgOutput MgOutput;

/* Returns (transfer full) an output. A device, a pipe or a file that is already open, such as
 * /dev/stdout, is written directly, from where it stands. */
MgOutput *mg_output_new(const char *path, GError **error);

/* Returns (transfer none) the stream to write to. Its errors are reported by the commit. */
FILE *mg_output_get_stream(const MgOutput *output);

/* Returns (transfer none) the temporary file's name, for a library that opens files itself. */
const char *mg_output_get_temporary_path(const MgOutput *output);

/* Puts what was written in place. Call it once; the output must still be freed. */
gboolean mg_output_commit(MgOutput *output, GError **error);

/* Discards whatever was not committed. */
void mg_output_free(MgOutput *output);

/* Tells one version of a file from another. All zero for a file that does not exist. */
typedef struct {
    guint64 inode;
    gint64 size;
    gint64 modified; /* nanoseconds */
} MgFileStamp;

/* Take the stamp before reading the file, so that a change during the reading is noticed too. */
MgFileStamp mg_file_stamp(const char *path);

/* Fails with MG_ERROR_CHANGED if a file is there and is not the one that was stamped. */
gboolean mg_file_check_stamp(const char *path, MgFileStamp stamp, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgOutput, mg_output_free)
