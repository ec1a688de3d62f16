#include "io/read/mg-left-remarks.h"

#include "io/read/mg-links.h"
#include "io/read/mg-musts.h"
#include "io/read/mg-words.h"

enum {
    COLUMNS_SEARCHED = 60,
    MOST_ROWS = 5000,
};

static void add_remark(GArray *remarks, const MgLayout *layout, gsize row, gsize column)
{
    MgGridOrigin origin = mg_grid_get_origin(layout->grid, row);
    MgStatement remark = {.place = origin.sheet ? MG_PLACE_SHEET : MG_PLACE_LEFT_OUT,
                          .sheet = origin.sheet,
                          .row = origin.number,
                          .quote = (char *)mg_grid_text(layout->grid, row, column)};
    g_array_append_val(remarks, remark);
}

GArray *mg_left_remarks_list_rules(const MgLayout *layout)
{
    GArray *remarks = g_array_new(FALSE, FALSE, sizeof(MgStatement));
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        g_autoptr(GArray) rows = mg_links_list_unread(layout, i);
        for (guint k = 0; k < rows->len; k++)
            add_remark(remarks, layout, g_array_index(rows, gsize, k), i);
    }
    return remarks;
}

static gboolean is_asked_about(const MgLayout *layout, const MgColumn *column, const char *rule)
{
    g_autofree char *name = g_strconcat(rule, ":", column->label, NULL);
    return mg_layout_get_finding(layout, name) != NULL;
}

/* Such an item competes, as its remark says. */
static gboolean says_optional(const char *text)
{
    g_autofree char *words = mg_name_with_brackets(text);
    return mg_name_is(words, "optional discretionary not_mandatory not_compulsory");
}

static void add_others(GArray *remarks, const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!column->header || column->role ||
        !mg_name_has(column->name, "note notes comment comments remark remarks"))
        return;
    gboolean has_links = mg_links_get_tie(layout, index) == MG_TIE_AS_WORDED;
    if (!has_links && !is_asked_about(layout, column, "must") &&
        !is_asked_about(layout, column, "never"))
        return;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    g_autoptr(GArray) unread = mg_links_list_unread(layout, index);
    for (guint i = 0; i < unread->len; i++)
        g_hash_table_add(
            seen, (gpointer)mg_grid_text(layout->grid, g_array_index(unread, gsize, i), index));
    gboolean asks_links = is_asked_about(layout, column, "links");
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (mg_mentions_nothing(text) || says_optional(text) ||
            mg_musts_read(column, text) != MG_FORCE_FREE)
            continue;
        mg_mentions_read_remark(names, text, row, g_array_set_size(links, 0));
        if ((!asks_links || links->len == 0) && g_hash_table_add(seen, (gpointer)text))
            add_remark(remarks, layout, row, index);
    }
}

GArray *mg_left_remarks_list_others(const MgLayout *layout)
{
    GArray *remarks = g_array_new(FALSE, FALSE, sizeof(MgStatement));
    for (gsize i = 0;
         layout->grid->rows->len <= MOST_ROWS && i < MIN(layout->columns->len, COLUMNS_SEARCHED);
         i++)
        add_others(remarks, layout, i);
    return remarks;
}
