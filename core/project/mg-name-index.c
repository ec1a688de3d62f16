#include "project/mg-name-index.h"

#include <string.h>

enum {
    LONGEST_NORMALISED = 1000 /* it takes quadratic time on long runs of accents */
};

struct MgNameIndex {
    GHashTable *spellings; /* spares most names the folding */
    GHashTable *folded;
};

MgNameIndex *mg_name_index_new(void)
{
    MgNameIndex *index = g_new(MgNameIndex, 1);
    index->spellings = g_hash_table_new(g_str_hash, g_str_equal);
    index->folded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return index;
}

void mg_name_index_free(MgNameIndex *index)
{
    g_hash_table_unref(index->spellings);
    g_hash_table_unref(index->folded);
    g_free(index);
}

char *mg_name_fold(const char *name)
{
    gboolean is_plain = g_str_is_ascii(name) || strlen(name) > LONGEST_NORMALISED;
    g_autofree char *composed = is_plain ? NULL : g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    return g_strstrip(composed ? g_utf8_casefold(composed, -1) : g_ascii_strdown(name, -1));
}

char *mg_name_fold_label(const char *name)
{
    char *folded = mg_name_fold(name);
    if (strlen(folded) > 1 && g_str_has_suffix(folded, "."))
        folded[strlen(folded) - 1] = '\0';
    return folded;
}

guint32 mg_name_index_number(MgNameIndex *index, const char *name)
{
    gpointer number = NULL;
    if (g_hash_table_lookup_extended(index->spellings, name, NULL, &number))
        return GPOINTER_TO_UINT(number);
    g_autofree char *folded = mg_name_fold(name);
    if (!g_hash_table_lookup_extended(index->folded, folded, NULL, &number)) {
        number = GUINT_TO_POINTER(g_hash_table_size(index->folded));
        g_hash_table_insert(index->folded, g_steal_pointer(&folded), number);
    }
    g_hash_table_insert(index->spellings, (gpointer)name, number);
    return GPOINTER_TO_UINT(number);
}
