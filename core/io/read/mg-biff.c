#include "io/read/mg-biff.h"

#include <string.h>

enum {
    HEADER_BYTES = 4,
    CONTINUE = 0x3C,
    /* A text's flags. */
    IS_WIDE = 0x01,
    HAS_PHONETICS = 0x04,
    HAS_RUNS = 0x08,
    RUN_BYTES = 4,
    REPLACEMENT = 0xFFFD,
};

void mg_biff_seek(MgBiff *biff, gsize offset)
{
    biff->at = biff->record_end = MIN(offset, biff->size);
}

static guint peek(const MgBiff *biff, gsize at)
{
    return biff->stream[at] | (guint)biff->stream[at + 1] << 8;
}

static gboolean enter_record(MgBiff *biff)
{
    gsize left = biff->size - biff->record_end;
    if (left < HEADER_BYTES || left - HEADER_BYTES < peek(biff, biff->record_end + 2))
        return FALSE;
    biff->at = biff->record_end + HEADER_BYTES;
    biff->record_end = biff->at + peek(biff, biff->at - 2);
    return TRUE;
}

gboolean mg_biff_next(MgBiff *biff)
{
    if (biff->is_damaged || !enter_record(biff)) {
        biff->is_damaged = TRUE;
        return FALSE;
    }
    biff->type = peek(biff, biff->at - HEADER_BYTES);
    return TRUE;
}

gboolean mg_biff_has_more(MgBiff *biff)
{
    while (biff->at == biff->record_end)
        if (biff->size - biff->at < HEADER_BYTES || peek(biff, biff->at) != CONTINUE ||
            !enter_record(biff))
            return FALSE;
    return TRUE;
}

guint64 mg_biff_read(MgBiff *biff, int n_bytes)
{
    guint64 value = 0;
    for (int i = 0; i < n_bytes; i++) {
        if (mg_biff_has_more(biff))
            value |= (guint64)biff->stream[biff->at++] << 8 * i;
        else
            biff->is_damaged = TRUE;
    }
    return value;
}

void mg_biff_skip(MgBiff *biff, gsize n_bytes)
{
    while (n_bytes > 0 && mg_biff_has_more(biff)) {
        gsize step = MIN(n_bytes, mg_biff_count_left(biff));
        biff->at += step;
        n_bytes -= step;
    }
    biff->is_damaged |= n_bytes > 0;
}

static void read_bytes(MgBiff *biff, gsize length, GString *text)
{
    g_autoptr(GString) bytes = g_string_new(NULL);
    while (length-- > 0 && !biff->is_damaged) {
        char byte = (char)mg_biff_read(biff, 1);
        if (byte)
            g_string_append_c(bytes, byte);
    }
    g_autofree char *converted =
        g_str_is_ascii(bytes->str)
            ? NULL
            : g_convert(bytes->str, -1, "UTF-8", biff->code_page, NULL, NULL, NULL);
    g_autofree char *valid = g_utf8_make_valid(converted ? converted : bytes->str, -1);
    g_string_append(text, valid);
}

/* Where a text goes on in another record, its flags are given again, and may differ. */
static void read_units(MgBiff *biff, gsize length, guint64 flags, GString *text)
{
    gunichar high = 0;
    while (length > 0 && !biff->is_damaged) {
        if (mg_biff_count_left(biff) == 0) {
            flags = mg_biff_read(biff, 1);
            continue;
        }
        gunichar unit = (gunichar)mg_biff_read(biff, flags & IS_WIDE ? 2 : 1);
        gboolean is_high = (unit & ~0x3FFU) == 0xD800;
        gboolean is_low = (unit & ~0x3FFU) == 0xDC00;
        if (high && is_low)
            g_string_append_unichar(text, 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
        else if (high || is_low)
            g_string_append_unichar(text, REPLACEMENT);
        if (unit && !is_high && !is_low)
            g_string_append_unichar(text, unit);
        high = is_high ? unit : 0;
        length--;
    }
    if (high)
        g_string_append_unichar(text, REPLACEMENT);
}

void mg_biff_read_text(MgBiff *biff, int n_length_bytes, GString *text)
{
    gsize length = mg_biff_read(biff, n_length_bytes);
    if (biff->code_page) {
        read_bytes(biff, length, text);
    } else if (length > 0 || mg_biff_has_more(biff)) {
        guint64 flags = mg_biff_read(biff, 1);
        gsize n_after = flags & HAS_RUNS ? RUN_BYTES * mg_biff_read(biff, 2) : 0;
        n_after += flags & HAS_PHONETICS ? mg_biff_read(biff, 4) : 0;
        read_units(biff, length, flags, text);
        mg_biff_skip(biff, n_after);
    }
}
