/* Private: a zip file whose entries are put together from pieces, each compressed by itself. So
 * the pieces can be made on several threads, and the file goes through a pipe. */
#pragma once

#include <glib.h>
#include <stdio.h>

typedef struct {
    guint8 *packed;
    gsize packed_size, size;
    guint32 checksum;
} MgZipPiece;

/* May be called from any thread. */
MgZipPiece mg_zip_piece_pack(const char *data, gsize size);

/* Returns (transfer full) an empty array that owns its pieces. */
GArray *mg_zip_pieces_new(void);

typedef struct {
    char *name;
    GArray *pieces;
} MgZipEntry;

/* Returns (transfer full) an empty array that owns its entries. */
GArray *mg_zip_entries_new(void);

/* Returns FALSE, with nothing written, if an entry or the whole is past the format's 4 GB. */
gboolean mg_zip_write(FILE *stream, const GArray *entries);
