#include "io/write/mg-zip-writer.h"

#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    MEMORY_LEVEL = 8,
    FLUSH_BYTES = 16,
    VERSION = 20,
    FIRST_DAY = 0x21, /* 1 January 1980, so that the same study gives the same file */
    LOCAL_HEADER = 0x04034B50,
    LOCAL_HEADER_BYTES = 30,
    DIRECTORY_ENTRY = 0x02014B50,
    DIRECTORY_END = 0x06054B50,
};

/* An empty block that is marked as the last. */
static const guint8 last_block[] = {0x03, 0x00};

MgZipPiece mg_zip_piece_pack(const char *data, gsize size)
{
    z_stream zip = {.next_in = (const Bytef *)data, .avail_in = (uInt)size};
    if (deflateInit2(&zip, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        g_error("There is no memory for compressing");
    zip.avail_out = (uInt)deflateBound(&zip, size) + FLUSH_BYTES;
    guint8 *packed = zip.next_out = g_malloc(zip.avail_out);
    /* Ends on a whole byte, where the next piece can go on. */
    deflate(&zip, Z_SYNC_FLUSH);
    MgZipPiece piece = {g_realloc(packed, zip.total_out), zip.total_out, size,
                        (guint32)crc32_z(0, (const Bytef *)data, size)};
    deflateEnd(&zip);
    return piece;
}

static void clear_piece(gpointer piece)
{
    g_free(((MgZipPiece *)piece)->packed);
}

GArray *mg_zip_pieces_new(void)
{
    GArray *pieces = g_array_new(FALSE, TRUE, sizeof(MgZipPiece));
    g_array_set_clear_func(pieces, clear_piece);
    return pieces;
}

static void clear_entry(gpointer data)
{
    MgZipEntry *entry = data;
    g_free(entry->name);
    g_array_unref(entry->pieces);
}

GArray *mg_zip_entries_new(void)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(MgZipEntry));
    g_array_set_clear_func(entries, clear_entry);
    return entries;
}

static MgZipPiece add_up(const GArray *pieces)
{
    MgZipPiece total = {.packed_size = sizeof last_block};
    for (guint i = 0; i < pieces->len; i++) {
        const MgZipPiece *piece = &g_array_index(pieces, MgZipPiece, i);
        total.packed_size += piece->packed_size;
        total.size += piece->size;
        total.checksum =
            (guint32)crc32_combine(total.checksum, piece->checksum, (z_off_t)piece->size);
    }
    return total;
}

static void append_field(GString *record, guint64 value, int n_bytes)
{
    for (int i = 0; i < n_bytes; i++, value >>= 8)
        g_string_append_c(record, (char)value);
}

/* What an entry's own header and its line in the directory have in common. */
static void append_description(GString *record, const MgZipEntry *entry)
{
    MgZipPiece total = add_up(entry->pieces);
    append_field(record, VERSION, 2);
    append_field(record, 0, 2); /* flags */
    append_field(record, Z_DEFLATED, 2);
    append_field(record, 0, 2); /* time of day */
    append_field(record, FIRST_DAY, 2);
    append_field(record, total.checksum, 4);
    append_field(record, total.packed_size, 4);
    append_field(record, total.size, 4);
    append_field(record, strlen(entry->name), 2);
    append_field(record, 0, 2); /* length of the extra fields */
}

static gboolean list_entries(GString *directory, const GArray *entries)
{
    guint64 offset = 0;
    for (guint i = 0; i < entries->len; i++) {
        const MgZipEntry *entry = &g_array_index(entries, MgZipEntry, i);
        append_field(directory, DIRECTORY_ENTRY, 4);
        append_field(directory, VERSION, 2);
        append_description(directory, entry);
        append_field(directory, 0, 10); /* comment, disk and attributes */
        append_field(directory, offset, 4);
        g_string_append(directory, entry->name);
        MgZipPiece total = add_up(entry->pieces);
        offset += LOCAL_HEADER_BYTES + strlen(entry->name) + total.packed_size;
        if (MAX(offset, total.size) >= G_MAXUINT32)
            return FALSE;
    }
    gsize size = directory->len;
    append_field(directory, DIRECTORY_END, 4);
    append_field(directory, 0, 4); /* disks */
    append_field(directory, entries->len, 2);
    append_field(directory, entries->len, 2);
    append_field(directory, size, 4);
    append_field(directory, offset, 4);
    append_field(directory, 0, 2); /* comment */
    return TRUE;
}

gboolean mg_zip_write(FILE *stream, const GArray *entries)
{
    g_autoptr(GString) directory = g_string_new(NULL);
    if (!list_entries(directory, entries))
        return FALSE;
    for (guint i = 0; i < entries->len; i++) {
        const MgZipEntry *entry = &g_array_index(entries, MgZipEntry, i);
        g_autoptr(GString) header = g_string_new(NULL);
        append_field(header, LOCAL_HEADER, 4);
        append_description(header, entry);
        g_string_append(header, entry->name);
        fwrite(header->str, 1, header->len, stream);
        for (guint k = 0; k < entry->pieces->len; k++) {
            const MgZipPiece *piece = &g_array_index(entry->pieces, MgZipPiece, k);
            fwrite(piece->packed, 1, piece->packed_size, stream);
        }
        fwrite(last_block, 1, sizeof last_block, stream);
    }
    fwrite(directory->str, 1, directory->len, stream);
    return TRUE;
}
