#include "io/read/mg-build-rule-columns.h"

#include "io/read/mg-link-sheets.h"
#include "io/read/mg-links.h"
#include "io/read/mg-mentions.h"
#include "io/read/mg-musts.h"
#include "project/mg-columns.h"
#include "project/mg-link-cells.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const MgLayout *layout;
    MgTable *items;
    const gsize *item_of; /* for each row of the grid */
    gsize source;         /* the grid's column */
    int column;           /* the items' column that gets the rules */
} Restating;

static const char *get_source(const Restating *self, gsize row)
{
    return mg_grid_text(self->layout->grid, row, self->source);
}

/* An exported table has the entry already. */
static void add_entry(const Restating *self, gsize row, const char *entry)
{
    const char *typed = mg_table_get(self->items, self->item_of[row], self->column).text;
    g_autoptr(GString) list = g_string_new(typed && !mg_mentions_nothing(typed) ? typed : NULL);
    g_autofree char *padded = g_strdup_printf("; %s; ", list->str);
    g_autofree char *sought = g_strdup_printf("; %s; ", entry);
    if (strstr(padded, sought))
        return;
    g_string_append(g_string_append(list, list->len ? "; " : ""), entry);
    mg_table_set(self->items, self->item_of[row], self->column, mg_cell_text(list->str));
}

static void add_link(const Restating *self, gsize row, gsize other)
{
    if (row != other)
        add_entry(self, row, mg_table_get_name(self->items, self->item_of[other]));
}

/* Items that each depend on the next, in a ring, come all or not at all. */
static void add_sets(const Restating *self, MgTie tie)
{
    g_autoptr(GPtrArray) sets = mg_mentions_list_sets(self->layout, self->source);
    for (guint s = 0; s < sets->len; s++) {
        const GArray *set = sets->pdata[s];
        for (guint i = 0; i < set->len; i++)
            for (guint k = 0; k < set->len; k++)
                if (tie == MG_TIE_ONE_OF || k == (i + 1) % set->len)
                    add_link(self, g_array_index(set, gsize, i), g_array_index(set, gsize, k));
    }
}

static void add_lists(const Restating *self, MgTie tie)
{
    const MgLayout *layout = self->layout;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = get_source(self, row);
        if (mg_mentions_nothing(text))
            continue;
        if (tie != MG_TIE_REQUIRED_BY && tie != MG_TIE_ALL_OF) {
            add_entry(self, row, text);
            continue;
        }
        mg_mentions_list(names, text, g_array_set_size(named, 0));
        for (guint i = 0; i < named->len; i++) {
            add_link(self, g_array_index(named, gsize, i), row);
            if (tie == MG_TIE_ALL_OF)
                add_link(self, row, g_array_index(named, gsize, i));
        }
    }
}

static void add_forces(const Restating *self, MgForce force, gboolean is_yes_or_no)
{
    const MgLayout *layout = self->layout;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = get_source(self, row);
        if (is_yes_or_no ? !mg_mentions_nothing(text)
                         : mg_musts_read(mg_layout_column(layout, self->source), text) == force)
            mg_table_set(self->items, self->item_of[row], self->column,
                         mg_cell_text(mg_force_to_text(force)));
    }
}

/* Finds or adds the role's column, and gives the source a key that says where it went. */
static void aim_at(Restating *self, const char *key, int source)
{
    self->column = mg_table_find_column(self->items, key);
    if (self->column < 0)
        self->column = mg_table_add_column(self->items, _(mg_role_find(key)->header), key);
    const MgColumn *column = mg_layout_column(self->layout, self->source);
    if (source < 0 || column->role || mg_options_name_column(self->layout->options, column->name))
        return;
    g_autofree char *header = g_strdup(mg_table_get_header(self->items, source));
    g_autofree char *source_key = mg_column_plain_key(self->items, MG_KEY_RULE_SOURCE, source);
    mg_table_rename_column(self->items, source, header, source_key);
}

static void add_row_links(Restating *self, const GArray *links, int source)
{
    for (guint i = 0; i < links->len; i++) {
        MgRowLink link = g_array_index(links, MgRowLink, i);
        if (link.tie == MG_TIE_MANDATORY) {
            aim_at(self, MG_KEY_MANDATORY, source);
            mg_table_set(self->items, self->item_of[link.row], self->column,
                         mg_cell_text(mg_force_to_text(MG_FORCE_IN)));
            continue;
        }
        aim_at(self, link.tie == MG_TIE_EXCLUDES ? MG_KEY_EXCLUDES : MG_KEY_REQUIRES, source);
        add_link(self, link.row, link.other);
    }
}

static void add_remarks(Restating *self, int source)
{
    const MgLayout *layout = self->layout;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        mg_mentions_read_remark(names, get_source(self, row), row, links);
    add_row_links(self, links, source);
}

/* The column `mandatory` takes yes and no, where the user may have written M and O. */
static void spell_out_initials(const Restating *self, int column)
{
    const MgLayout *layout = self->layout;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = get_source(self, row);
        if (strlen(text) == 1 && strchr("MmOoDd", *text))
            mg_table_set(self->items, self->item_of[row], column,
                         mg_cell_text(strchr("Mm", *text) ? mg_force_to_text(MG_FORCE_IN) : "no"));
    }
}

static void restate(Restating *self, int source)
{
    static const MgForce forces[] = {MG_FORCE_IN, MG_FORCE_OUT};
    if (mg_column_is(mg_layout_column(self->layout, self->source), MG_KEY_MANDATORY))
        spell_out_initials(self, source);
    for (gsize i = 0; i < G_N_ELEMENTS(forces); i++) {
        if (!mg_musts_are_used(self->layout, self->source, forces[i]))
            continue;
        aim_at(self, MG_KEY_MANDATORY, source);
        add_forces(self, forces[i], FALSE);
    }
    MgTie tie = mg_links_get_tie(self->layout, self->source);
    if (tie == MG_TIE_AS_WORDED)
        add_remarks(self, source);
    if (tie == MG_TIE_NONE || tie == MG_TIE_AS_WORDED)
        return;
    aim_at(self,
           tie == MG_TIE_MANDATORY                          ? MG_KEY_MANDATORY
           : tie == MG_TIE_EXCLUDES || tie == MG_TIE_ONE_OF ? MG_KEY_EXCLUDES
                                                            : MG_KEY_REQUIRES,
           source);
    if (tie == MG_TIE_MANDATORY)
        add_forces(self, MG_FORCE_IN, TRUE);
    else if (tie == MG_TIE_ONE_OF ||
             (tie == MG_TIE_ALL_OF && !mg_links_name_items(self->layout, self->source)))
        add_sets(self, tie);
    else
        add_lists(self, tie);
}

/* Returns (transfer full) the item of each row of the grid. */
static gsize *list_items(const MgLayout *layout)
{
    gsize *item_of = g_new0(gsize, layout->grid->rows->len);
    gsize item = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        item_of[row] = item++;
    return item_of;
}

void mg_build_links(const MgLayout *layout, MgTable *items, const GArray *links)
{
    g_autofree gsize *item_of = links->len > 0 ? list_items(layout) : NULL;
    add_row_links(&(Restating){layout, items, item_of}, links, -1);
}

void mg_build_rule_columns(const MgBuilder *builder)
{
    const MgLayout *layout = builder->layout;
    if (layout->kind == MG_LAYOUT_ROW_PER_LEVEL)
        return;
    g_autofree gsize *item_of = list_items(layout);
    for (gsize i = 0; i < layout->columns->len; i++)
        if (builder->targets[i].column > 0)
            restate(&(Restating){layout, builder->items, item_of, i}, builder->targets[i].column);
    g_autoptr(GArray) links = mg_link_sheets_list(layout);
    mg_build_links(layout, builder->items, links);
}
