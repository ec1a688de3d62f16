#include "project/mg-description.h"

#include "base/mg-format.h"
#include "project/mg-columns.h"
#include "project/mg-roles.h"
#include "project/mg-site-rows.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_SAMPLED = 200,
    LONGEST_TITLE = 50,
};

/* How many of the first rows have a text of several words that no earlier row has. */
static gsize count_phrases(const MgTable *items, int column, gsize n_rows)
{
    g_autoptr(GHashTable) phrases = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize row = 0; row < n_rows; row++) {
        const char *text = mg_table_get(items, row, column).text;
        if (text && strchr(text, ' ') && g_unichar_isalpha(g_utf8_get_char(text)))
            g_hash_table_add(phrases, (gpointer)text);
    }
    return g_hash_table_size(phrases);
}

static gboolean is_headed_as_description(const MgTable *items, int column)
{
    static const char *const stems[] = {"desc",        "nomenclature", "designation",
                                        "bezeichnung", "benennung",    "beschreibung",
                                        "libell",      "name",         "title"};
    g_autofree char *header = mg_column_normalise(mg_table_get_header(items, column));
    for (gsize i = 0; i < G_N_ELEMENTS(stems); i++)
        if (strstr(header, stems[i]))
            return TRUE;
    return FALSE;
}

static int search_description(const MgTable *items)
{
    gsize n_rows = MIN(mg_table_count_rows(items), ROWS_SAMPLED);
    int wordy = -1;
    int sites = mg_table_find_lone_sites(items);
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        if (column == sites || mg_role_find(mg_table_get_key(items, column)))
            continue;
        if (is_headed_as_description(items, column))
            return column;
        if (wordy < 0 && 2 * count_phrases(items, column, n_rows) > n_rows)
            wordy = column;
    }
    /* Names that are words themselves need no column of remarks beside them. */
    return 2 * count_phrases(items, 0, n_rows) > n_rows ? -1 : wordy;
}

int mg_table_find_description(const MgTable *items)
{
    return mg_table_recall(items, MG_FACT_DESCRIPTION, search_description);
}

char *mg_table_quote_item(const MgTable *items, gsize item)
{
    const char *name = mg_table_get_name(items, item);
    /* A name in words needs no title, and a paragraph is none. */
    const char *title = strpbrk(name, G_CSET_DIGITS)
                            ? mg_table_get(items, item, mg_table_find_description(items)).text
                            : NULL;
    if (title && g_utf8_strlen(title, -1) > LONGEST_TITLE)
        title = NULL;
    g_autofree char *both = g_strjoin(" ", name, title, NULL);
    g_autofree char *isolated = mg_text_isolate(both);
    return g_strdup_printf(_("“%s”"), isolated);
}
