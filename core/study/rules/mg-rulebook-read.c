/* Gathers a problem's rules, and checks them against its items. */
#include "models/mg-engine.h"
#include "project/mg-keys.h"
#include "project/mg-link-cells.h"
#include "project/mg-rule-text.h"
#include "project/mg-table-extras.h"
#include "study/rules/mg-rulebook-private.h"

#include <glib/gi18n-lib.h>

static void clear_entry(gpointer data)
{
    g_clear_pointer(&((MgBookEntry *)data)->members, g_array_unref);
}

void mg_rulebook_free(MgRulebook *book)
{
    if (!book)
        return;
    g_array_unref(book->entries);
    g_array_unref(book->rules);
    g_free(book);
}

static void find_linked(MgBookEntry *link)
{
    guint32 rows[] = {(guint32)link->entry.item, (guint32)link->entry.other};
    if (link->entry.item >= 0 && link->entry.other >= 0 && rows[0] != rows[1])
        link->members = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint32)), rows, 2);
}

static void find_members(const MgTable *items, MgBookEntry *limit)
{
    const MgRule *rule = &limit->entry.rule;
    int groups = mg_table_find_column(items, MG_KEY_GROUP);
    if (rule->quantity == MG_QUANTITY_COLUMN &&
        (limit->column = mg_table_find_column(items, rule->key)) < 0)
        return;
    limit->members = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 row = 0; row < mg_table_count_rows(items); row++)
        if (!rule->group || mg_group_matches(rule->group, mg_table_get(items, row, groups).text))
            g_array_append_val(limit->members, row);
    if (limit->members->len == 0)
        clear_entry(limit);
}

static void add_listed(const MgProblem *problem, MgRulebook *book, const int *origins)
{
    for (guint i = 0; i < book->rules->len; i++) {
        const MgRule *rule = &g_array_index(book->rules, MgRule, i);
        MgBookEntry added = {{*rule, i < problem->project->rules->len ? (int)i : -1, origins[i],
                              .item = -1, .other = -1},
                             -1};
        if (mg_rule_is_link(rule)) {
            added.entry.item = mg_table_find_id(problem->items, rule->item, rule->item - 1);
            added.entry.other = mg_table_find_id(problem->items, rule->other, rule->other - 1);
            find_linked(&added);
        } else {
            find_members(problem->items, &added);
        }
        g_array_append_val(book->entries, added);
    }
}

/* The same for two links that say the same. */
static gint64 number_link(const MgRuleEntry *link)
{
    gboolean excludes = link->rule.kind == MG_RULE_EXCLUDES;
    gint64 first = excludes ? MIN(link->item, link->other) : link->item;
    gint64 second = excludes ? MAX(link->item, link->other) : link->other;
    return (first * (MG_MAX_ITEMS + 1L) + second) * 2 + excludes;
}

static void add_cell_links(const MgProblem *problem, MgRulebook *book, const GArray *links)
{
    g_autoptr(GHashTable) places = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    for (guint i = 0; i < book->entries->len; i++) {
        const MgBookEntry *listed = mg_rulebook_get(book, i);
        gint64 number = number_link(&listed->entry);
        if (mg_rule_is_link(&listed->entry.rule) && listed->members)
            g_hash_table_insert(places, g_memdup2(&number, sizeof number), GUINT_TO_POINTER(i + 1));
    }
    for (guint i = 0; i < links->len; i++) {
        MgCellLink link = g_array_index(links, MgCellLink, i);
        MgRule rule = {link.kind, .item = mg_table_get_id(problem->items, link.item),
                       .other = mg_table_get_id(problem->items, link.other)};
        MgBookEntry added = {{rule, -1, -1, TRUE, FALSE, (gssize)link.item, (gssize)link.other},
                             -1};
        gint64 number = number_link(&added.entry);
        guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, &number));
        if (place) {
            g_array_index(book->entries, MgBookEntry, place - 1).entry.is_in_column = TRUE;
            continue;
        }
        find_linked(&added);
        g_array_append_val(book->entries, added);
        g_hash_table_insert(places, g_memdup2(&number, sizeof number),
                            GUINT_TO_POINTER(book->entries->len));
    }
}

/* In that layout an item stands where one of its levels does, and the others elsewhere. */
static gboolean has_row_per_level(const MgTable *items)
{
    for (gsize item = 0; item < mg_table_count_rows(items); item++) {
        const MgLevelTable *levels = mg_table_get_levels(items, item);
        guint32 own = mg_table_get_source_row(items, item);
        gboolean is_here = FALSE;
        gboolean is_elsewhere = FALSE;
        for (gsize i = 0; levels && own && i < levels->n_rows; i++) {
            is_here |= levels->rows[i].source_row == own;
            is_elsewhere |= levels->rows[i].source_row && levels->rows[i].source_row != own;
        }
        if (is_here && is_elsewhere)
            return TRUE;
    }
    return FALSE;
}

/* Returns whether some level of the item has no value in the column. */
static gboolean check_cells(MgProblem *problem, gsize item, int column)
{
    const char *key = mg_table_get_key(problem->items, column);
    const MgLevelTable *levels = mg_table_get_levels(problem->items, item);
    MgCell own = mg_table_get(problem->items, item, column);
    gboolean has_extras = mg_level_table_has_extra(levels, key);
    const char *text = own.text;
    for (gsize i = 0; has_extras && !text && i < levels->n_rows; i++)
        text = mg_level_table_get_extra(levels, i, key).text;
    if (text)
        mg_faults_add(&problem->faults, (gssize)item, -1, column,
                      _("a rule totals this column, and “%s” is not a number"), text);
    return !has_extras && mg_cell_is_blank(own);
}

static void check_column(MgProblem *problem, int column)
{
    const MgRulebook *book = problem->rulebook;
    const char *header = mg_table_get_header(problem->items, column);
    g_autofree guint8 *is_checked = g_new0(guint8, problem->n_items);
    gsize n_blank = 0;
    for (guint r = 0; r < book->entries->len; r++) {
        const MgBookEntry *limit = mg_rulebook_get(book, r);
        for (guint i = 0;
             limit->entry.is_in_force && limit->column == column && i < limit->members->len; i++) {
            guint32 item = g_array_index(limit->members, guint32, i);
            n_blank += !is_checked[item] && check_cells(problem, item, column);
            is_checked[item] = TRUE;
        }
    }
    if (n_blank > 0)
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      ngettext("“%s” is blank for %zu item, which the rules count as 0.",
                               "“%s” is blank for %zu items, which the rules count as 0.", n_blank),
                      header, n_blank);
    if (book->has_row_per_level && !mg_table_column_varies_by_level(problem->items, column))
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("“%s” is the same on all of an item’s rows. A rule totals the chosen rows, "
                        "so no choice changes that total."),
                      header);
}

static void count_in_force(MgRulebook *book)
{
    for (guint r = 0; r < book->entries->len; r++) {
        MgBookEntry *added = &g_array_index(book->entries, MgBookEntry, r);
        added->entry.is_in_force = !added->entry.rule.is_off && added->members;
        book->n_in_force += added->entry.is_in_force;
        book->has_shares |= added->entry.is_in_force && added->entry.rule.is_share;
    }
}

static void check_entries(MgProblem *problem)
{
    const MgRulebook *book = problem->rulebook;
    int n_columns = mg_table_count_columns(problem->items);
    g_autofree gboolean *is_totalled = g_new0(gboolean, n_columns);
    for (guint r = 0; r < book->entries->len; r++) {
        const MgBookEntry *added = mg_rulebook_get(book, r);
        if (added->entry.is_in_force && added->column >= 0)
            is_totalled[added->column] = TRUE;
        if (added->entry.rule.is_off || added->members)
            continue;
        g_autofree char *sentence = mg_problem_describe_rule(problem, r);
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("A rule is left out, since what it names is not in the table: %s."),
                      sentence);
    }
    for (int column = 0; column < n_columns; column++)
        if (is_totalled[column])
            check_column(problem, column);
    if (book->has_shares && isnan(mg_project_get_budget(problem->project)))
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("No budget is set, so a rule in per cent is a share of what is spent."));
}

static int compare_faults(gconstpointer a, gconstpointer b)
{
    return mg_compare((double)((const MgFault *)a)->item, (double)((const MgFault *)b)->item);
}

void mg_problem_read_rules(MgProblem *problem, int scenario)
{
    g_autofree int *origins = NULL;
    g_autoptr(GArray) rules = mg_project_list_rules(problem->project, scenario, &origins);
    gsize n_faults = problem->faults.count;
    /* Parts that have faults stand as their sites' rows, which share their names. */
    gboolean are_items = problem->sites || !mg_model_has(problem->model, MG_TRAIT_SITES);
    int codes = -1;
    g_autoptr(GArray) links =
        are_items ? mg_link_cells_read(problem->items, &codes, &problem->faults, &problem->warnings)
                  : g_array_new(FALSE, FALSE, sizeof(MgCellLink));
    g_clear_pointer(&problem->rulebook, mg_rulebook_free);
    if (rules->len > 0 || links->len > 0) {
        MgRulebook *book = problem->rulebook = g_new0(MgRulebook, 1);
        book->code_column = codes;
        book->rules = g_array_ref(rules);
        book->entries = g_array_new(FALSE, FALSE, sizeof(MgBookEntry));
        book->has_row_per_level = has_row_per_level(problem->items);
        g_array_set_clear_func(book->entries, clear_entry);
        add_listed(problem, book, origins);
        add_cell_links(problem, book, links);
        count_in_force(book);
        if (are_items)
            check_entries(problem);
    }
    if (problem->faults.count > n_faults)
        g_array_sort(problem->faults.kept, compare_faults);
}
