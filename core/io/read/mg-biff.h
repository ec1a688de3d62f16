/* Private: the records of an xls workbook's stream. A record that is too long goes on in CONTINUE
 * records, which the reading passes through. Past a record's end everything reads as 0. */
#pragma once

#include <glib.h>

typedef struct {
    const guint8 *stream;
    gsize size;
    const char *code_page; /* of Excel 5 and 95, whose texts are bytes; NULL for Unicode */
    guint type;            /* of the record */
    gsize at, record_end;
    gboolean is_damaged; /* something was read past an end */
} MgBiff;

/* The next call of mg_biff_next() gives the record at `offset`. */
void mg_biff_seek(MgBiff *biff, gsize offset);

/* Moves to the next record. At the stream's end returns FALSE, and counts that as damage. */
gboolean mg_biff_next(MgBiff *biff);

/* How many bytes are left before the next CONTINUE record, or the end. */
static inline gsize mg_biff_count_left(const MgBiff *biff)
{
    return biff->record_end - biff->at;
}

/* Whether the record has more, here or in a CONTINUE record. */
gboolean mg_biff_has_more(MgBiff *biff);

/* Reads an unsigned number of up to 8 bytes. */
guint64 mg_biff_read(MgBiff *biff, int n_bytes);
void mg_biff_skip(MgBiff *biff, gsize n_bytes);

/* Reads a text whose length takes `n_length_bytes`, and appends it as UTF-8. */
void mg_biff_read_text(MgBiff *biff, int n_length_bytes, GString *text);
