#include "io/read/mg-links.h"

#include "io/read/mg-names.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 60,
    ROWS_SEARCHED = 5000,
    LARGEST_SET = 200, /* each of its items lists all the others */
};

typedef struct {
    gsize n_filled;
    gsize n_yes, n_no;
    gsize n_links; /* cells that name another item */
} Contents;

/* Returns (transfer full) the row of each name and identifier, by its folded text. */
static GHashTable *index_names(const MgLayout *layout)
{
    GHashTable *rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!mg_column_is(column, MG_KEY_ITEM) &&
            !(column->header && mg_names_identify(column) &&
              mg_names_count_repeats(layout, (gssize)i).n_repeats == 0))
            continue;
        for (gsize row = mg_layout_next_row(layout, 0);
             row < MIN(layout->grid->rows->len, ROWS_SEARCHED);
             row = mg_layout_next_row(layout, row + 1))
            g_hash_table_insert(rows, mg_name_fold(mg_grid_text(layout->grid, row, i)),
                                GSIZE_TO_POINTER(row));
    }
    return rows;
}

static gboolean names_another(GHashTable *names, const char *text, gsize row)
{
    g_autofree char *whole = mg_name_fold(text);
    gsize found = GPOINTER_TO_SIZE(g_hash_table_lookup(names, whole));
    whole[strcspn(whole, ";,")] = '\0';
    found = found ? found : GPOINTER_TO_SIZE(g_hash_table_lookup(names, g_strchomp(whole)));
    return found && found != row;
}

static Contents describe(const MgLayout *layout, gsize index, GHashTable *names)
{
    Contents contents = {0};
    for (gsize row = mg_layout_next_row(layout, 0);
         row < MIN(layout->grid->rows->len, ROWS_SEARCHED);
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (!*text || mg_text_means_none(text))
            continue;
        int answer = mg_cell_read_yes_or_no(mg_cell_text(text));
        contents.n_filled++;
        contents.n_yes += answer == 1;
        contents.n_no += answer == 0;
        contents.n_links += names_another(names, text, row);
    }
    return contents;
}

static gboolean is_vacant(const MgLayout *layout, const char *key)
{
    return !mg_layout_has(layout, key) && !mg_layout_is_answered(layout, key, "none");
}

static gboolean take_role(MgLayout *layout, gsize index, const char *key, gboolean fits)
{
    MgHint hint = mg_hint_rate(mg_layout_column(layout, index)->name, key);
    if (!fits || !hint || !is_vacant(layout, key))
        return FALSE;
    mg_roles_give(layout, index, key, hint == MG_HINT_USUAL);
    return TRUE;
}

static void ask_about_links(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    g_autofree char *name = g_strconcat("links:", column->label, NULL);
    const char *keys[] = {MG_KEY_REQUIRES, MG_KEY_EXCLUDES};
    const char *labels[] = {_("Depends on Them"), _("Not Together with Them")};
    MgFinding *finding = mg_layout_conclude(
        layout, name, MG_FINDING_QUESTION,
        _("“%s” names other items. How is an item tied to them?"), mg_excerpt(column->label).text);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (mg_layout_has(layout, keys[i]))
            continue;
        if (mg_layout_is_answered(layout, name, keys[i])) {
            column->role = keys[i];
            column->claim = MG_CLAIM_MAPPED;
        }
        mg_finding_offer(finding, keys[i], labels[i], column->role == keys[i]);
    }
    mg_finding_offer(finding, "none", _("Not at All"), mg_layout_is_answered(layout, name, "none"));
}

/* Returns (transfer full) the items of each label, as arrays of their places among the items. */
static GHashTable *list_sets(const MgLayout *layout, gsize index)
{
    GHashTable *sets =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    gsize item = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1), item++) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (mg_text_means_none(text) || mg_cell_read_yes_or_no(mg_cell_text(text)) == 0)
            continue;
        g_autofree char *label = mg_name_fold(text);
        GArray *set = g_hash_table_lookup(sets, label);
        if (!set) {
            set = g_array_new(FALSE, FALSE, sizeof(gsize));
            g_hash_table_insert(sets, g_steal_pointer(&label), set);
        }
        g_array_append_val(set, item);
    }
    return sets;
}

static gboolean has_fitting_sets(const MgLayout *layout, gsize index)
{
    g_autoptr(GHashTable) sets = list_sets(layout, index);
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, sets);
    guint largest = 0;
    for (gpointer set = NULL; g_hash_table_iter_next(&iter, NULL, &set);)
        largest = MAX(largest, ((GArray *)set)->len);
    return largest > 1 && largest <= LARGEST_SET;
}

/* "Mutually exclusive group" has A, A, B, B. */
static gboolean take_sets(MgLayout *layout, gsize index, Contents contents)
{
    MgColumn *column = mg_layout_column(layout, index);
    gboolean says_set = mg_name_has(column->name, "group set cluster *gruppe groupe");
    gboolean says_exclusive = mg_name_has(column->name, "exclusive exclusivity exclusion either "
                                                        "alternative alternatives mutex");
    if (!says_exclusive || mg_name_has(column->name, "with to") ||
        (!says_set && contents.n_links > 0) || layout->kind == MG_LAYOUT_ROW_PER_LEVEL ||
        layout->exclusive_sets >= 0 || !has_fitting_sets(layout, index))
        return FALSE;
    gboolean is_used = !mg_layout_is_answered(layout, "exclusive-sets", "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, "exclusive-sets", says_set ? MG_FINDING_NOTICE : MG_FINDING_QUESTION,
        is_used ? _("Of the items that are alike in “%s”, at most one is chosen.")
                : _("“%s” plays no part."),
        mg_excerpt(column->label).text);
    mg_finding_offer(finding, "use", _("At Most One of Each"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore It"), !is_used);
    column->role = NULL;
    layout->exclusive_sets = is_used ? (gssize)index : -1;
    return TRUE;
}

static void judge_column(MgLayout *layout, gsize index, GHashTable *names)
{
    const MgColumn *column = mg_layout_column(layout, index);
    Contents contents = describe(layout, index, names);
    gboolean are_links = 2 * contents.n_links > contents.n_filled;
    gboolean are_answers =
        contents.n_yes > 0 && contents.n_yes + contents.n_no == contents.n_filled;
    if (take_sets(layout, index, contents) || column->role ||
        take_role(layout, index, MG_KEY_MANDATORY, are_answers) ||
        take_role(layout, index, MG_KEY_REQUIRES, are_links) ||
        take_role(layout, index, MG_KEY_EXCLUDES, are_links))
        return;
    /* Any small numbers may happen to be the numbers of items. */
    if (are_links && !are_answers && mg_model_takes(layout->model, MG_KEY_BENEFIT) &&
        (mg_layout_holds_text(layout, index) || mg_name_has(column->name, "by successor* linked")))
        ask_about_links(layout, index);
}

static gboolean may_hold_links(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (mg_column_is(column, MG_KEY_EXCLUDES))
        return column->claim < MG_CLAIM_ANSWERED;
    return mg_roles_is_spare(layout, index) && !column->is_input &&
           (mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
            mg_hint_rate(column->name, MG_KEY_MANDATORY) ||
            mg_hint_rate(column->name, MG_KEY_REQUIRES) ||
            mg_hint_rate(column->name, MG_KEY_EXCLUDES));
}

void mg_links_find(MgLayout *layout)
{
    g_autoptr(GHashTable) names = NULL;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        if (!may_hold_links(layout, i))
            continue;
        names = names ? names : index_names(layout);
        judge_column(layout, i, names);
    }
}

void mg_links_add_exclusions(const MgLayout *layout, MgTable *items)
{
    int column = mg_table_find_column(items, MG_KEY_EXCLUDES);
    if (column < 0)
        column =
            mg_table_add_column(items, _(mg_role_find(MG_KEY_EXCLUDES)->header), MG_KEY_EXCLUDES);
    g_autoptr(GHashTable) sets = list_sets(layout, (gsize)layout->exclusive_sets);
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, sets);
    for (gpointer data = NULL; g_hash_table_iter_next(&iter, NULL, &data);) {
        const GArray *set = data;
        for (guint i = 0; i < set->len && set->len > 1; i++) {
            gsize item = g_array_index(set, gsize, i);
            const char *typed = mg_table_get(items, item, column).text;
            g_autoptr(GString) list =
                g_string_new(typed && !mg_text_means_none(typed) ? typed : NULL);
            for (guint k = 0; k < set->len; k++)
                if (k != i)
                    g_string_append_printf(list, "%s%s", list->len ? "; " : "",
                                           mg_table_get_name(items, g_array_index(set, gsize, k)));
            mg_table_set(items, item, column, mg_cell_text(list->str));
        }
    }
}
