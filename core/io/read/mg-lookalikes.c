#include "io/read/mg-lookalikes.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LONGEST_NORMALISED = 1000 /* it takes quadratic time on long runs of accents */
};

static char *fold(const char *name)
{
    gboolean is_plain = g_str_is_ascii(name) || strlen(name) > LONGEST_NORMALISED;
    g_autofree char *composed = is_plain ? NULL : g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    char *folded = composed ? g_utf8_casefold(composed, -1) : g_ascii_strdown(name, -1);
    if (g_str_has_suffix(folded, "."))
        folded[strlen(folded) - 1] = '\0';
    return folded;
}

void mg_lookalikes_mention(const MgTable *items, const MgReading *reading)
{
    g_autoptr(GHashTable) rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        g_autofree char *folded = fold(mg_table_get_name(items, row));
        gpointer found = NULL;
        if (g_hash_table_lookup_extended(rows, folded, NULL, &found)) {
            gsize other = GPOINTER_TO_SIZE(found);
            mg_reading_notice(reading,
                              _("“%s” in row %u and “%s” in row %u are read as two items. If they "
                                "are one, spell them the same."),
                              mg_excerpt(mg_table_get_name(items, other)).text,
                              mg_table_get_source_row(items, other),
                              mg_excerpt(mg_table_get_name(items, row)).text,
                              mg_table_get_source_row(items, row));
            return;
        }
        g_hash_table_insert(rows, g_steal_pointer(&folded), GSIZE_TO_POINTER(row));
    }
}
