#include "io/read/mg-quotas.h"

#include "io/read/mg-link-sheets.h"
#include "io/read/mg-mentions.h"
#include "io/read/mg-quota-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-link-cells.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 60,
    MOST_SETS = 100, /* each takes a column */
    MOST_CITED = 4,
};

static char *name_rule(const MgColumn *column)
{
    return g_strconcat("choose:", column->label, NULL);
}

static char *describe_bounds(MgQuota quota)
{
    if (quota.least == quota.most)
        return g_strdup_printf(_("exactly %d"), quota.least);
    if (quota.most < 0)
        return g_strdup_printf(_("at least %d"), quota.least);
    return quota.least ? g_strdup_printf(_("%d to %d"), quota.least, quota.most)
                       : g_strdup_printf(_("at most %d"), quota.most);
}

/* Beside "S" or "E", an "N" may be a label and not a no. */
static gboolean may_hide_label(const MgLayout *layout, gsize index)
{
    gboolean has_n = FALSE, has_label = FALSE;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        has_n |= g_ascii_strcasecmp(text, "n") == 0;
        has_label |= !mg_mentions_nothing(text) && mg_cell_read_yes_or_no(mg_cell_text(text)) < 0;
    }
    return has_n && has_label;
}

/* A label that stands alone may be misspelt, and a minimum would make its project mandatory. */
static gboolean has_fitting_sets(const MgLayout *layout, gsize index, MgQuota quota)
{
    g_autoptr(GPtrArray) sets = mg_mentions_list_sets(layout, index);
    guint n_shared = 0;
    for (guint i = 0; i < sets->len; i++)
        n_shared += ((const GArray *)sets->pdata[i])->len > 1;
    return n_shared > 0 && sets->len <= MOST_SETS && (n_shared == sets->len || !quota.least);
}

gboolean mg_quotas_judge_column(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    MgQuota quota = {0};
    if (!mg_layout_lists_projects(layout) || !mg_quota_read_header(column->header, &quota) ||
        !has_fitting_sets(layout, index, quota) || may_hide_label(layout, index))
        return FALSE;
    g_autofree char *name = name_rule(column);
    g_autofree char *bounds = describe_bounds(quota);
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    MgExcerpt label = mg_excerpt(column->label);
    MgFinding *finding =
        is_used ? mg_layout_conclude(layout, name, MG_FINDING_QUESTION,
                                     _("Of the projects that are alike in “%s”, must the plan have "
                                       "%s? It was read so."),
                                     label.text, bounds)
                : mg_layout_conclude(layout, name, MG_FINDING_QUESTION, _("“%s” plays no part."),
                                     label.text);
    mg_finding_offer(finding, "use", _("Obey It"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore It"), !is_used);
    if (!mg_column_is(column, MG_KEY_GROUP))
        column->role = NULL;
    return TRUE;
}

/* Returns (transfer full) the items of the grid's rows, or NULL if they cannot be counted. */
static GArray *list_items(const MgLayout *layout, const MgProject *project, const GArray *rows)
{
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(gsize));
    gsize item = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1), item++)
        for (guint i = 0; i < rows->len; i++)
            if (g_array_index(rows, gsize, i) == row)
                g_array_append_val(items, item);
    return mg_layout_lists_projects(layout) && items->len == rows->len &&
                   mg_quota_can_count(project, items)
               ? g_steal_pointer(&items)
               : NULL;
}

/* A sentence that uses a name which two projects have may mean either. */
static gboolean has_namesake(const MgTable *items, const GArray *members)
{
    for (guint i = 0; i < members->len; i++) {
        gsize member = g_array_index(members, gsize, i);
        for (gsize row = 0; row < mg_table_count_rows(items); row++)
            if (row != member &&
                g_str_equal(mg_table_get_name(items, row), mg_table_get_name(items, member)))
                return TRUE;
    }
    return FALSE;
}

static gboolean can_obey(const MgLayout *layout, const MgProject *project, const MgQuota *quota)
{
    g_autoptr(GArray) items = list_items(layout, project, quota->rows);
    return items && !has_namesake(project->items, items);
}

static void obey(const MgLayout *layout, MgProject *project, const MgQuota *quota)
{
    g_autoptr(GArray) items = list_items(layout, project, quota->rows);
    g_autoptr(GArray) rules =
        mg_quota_add_column(project->items, &(MgQuota){quota->least, quota->most, items});
    for (guint i = 0; i < rules->len; i++) {
        MgRule rule = g_array_index(rules, MgRule, i);
        rule.is_from_source = TRUE;
        int same = mg_rules_find(project->rules, &rule);
        double other = same < 0 ? NAN : g_array_index(project->rules, MgRule, same).value;
        if (same < 0)
            mg_rules_add(project->rules, &rule);
        else if (rule.kind == MG_RULE_AT_MOST ? rule.value < other : rule.value > other)
            mg_rules_set(project->rules, (guint)same, &rule);
    }
}

static void list_sets(const MgLayout *layout, MgProject *project, gsize index, GArray *quotas)
{
    const MgColumn *column = mg_layout_column(layout, index);
    g_autofree char *name = column->header ? name_rule(column) : NULL;
    MgQuota quota = {0};
    if (!name || g_strcmp0(mg_layout_get_choice(layout, name), "use") != 0 ||
        !mg_quota_read_header(column->header, &quota))
        return;
    g_autoptr(GPtrArray) sets = mg_mentions_list_sets(layout, index);
    for (guint i = 0; i < sets->len; i++) {
        quota.rows = sets->pdata[i];
        if (quota.rows->len > 1) {
            g_array_ref(quota.rows);
            g_array_append_val(quotas, quota);
        }
    }
    /* The key says that the column has played its part. A column of ones may be in a formula. */
    int source = mg_column_find(project->items, column->header);
    if (source <= 0 || column->role || mg_options_name_column(layout->options, column->name))
        return;
    g_autofree char *key = mg_column_plain_key(project->items, MG_KEY_RULE_SOURCE, source);
    mg_table_rename_column(project->items, source, column->header, key);
}

void mg_quotas_apply(MgLayout *layout, MgProject *project)
{
    g_autoptr(GArray) quotas = mg_link_sheets_list_quotas(layout);
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
        list_sets(layout, project, i, quotas);
    for (guint i = 0; i < quotas->len; i++) {
        const MgQuota *quota = &g_array_index(quotas, MgQuota, i);
        if (can_obey(layout, project, quota)) {
            obey(layout, project, quota);
            continue;
        }
        g_autofree char *bounds = describe_bounds(*quota);
        g_autofree char *row = mg_grid_cite_row(layout->grid, g_array_index(quota->rows, gsize, 0));
        g_autofree char *name = g_strdup_printf("uncounted:%u", i + 1);
        MgFinding *finding = mg_layout_conclude(
            layout, name, MG_FINDING_QUESTION,
            _("The plan takes no account of the rule to choose %s of the project in row %s and "
              "others. One of them can be funded several times, or shares its name."),
            bounds, row);
        mg_layout_offer_go_on(layout, finding);
    }
}

static gboolean is_open(const MgLayout *layout, const MgStatement *statement)
{
    g_autofree char *sheet_rule = g_strconcat("rules:", statement->sheet, NULL);
    return statement->is_sentence && !statement->is_used &&
           !(statement->place == MG_PLACE_SHEET && mg_layout_get_finding(layout, sheet_rule));
}

/* What else its row says may take it back, as in "…; unless the grant fails". */
static gboolean stands_alone(GHashTable *names, const GArray *statements, const MgStatement *own)
{
    g_autoptr(GArray) quotas = mg_quotas_new();
    for (guint i = 0; i < statements->len; i++) {
        const MgStatement *other = &g_array_index(statements, MgStatement, i);
        if (other->sheet == own->sheet && other->row == own->row && !other->is_used &&
            !mg_quota_read_sentence(names, other->quote, quotas))
            return FALSE;
    }
    return TRUE;
}

void mg_quotas_apply_notes(MgLayout *layout, MgProject *project, GArray *statements)
{
    if (!mg_layout_lists_projects(layout) || statements->len == 0)
        return;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GPtrArray) understood = g_ptr_array_new();
    gboolean is_used = !mg_layout_is_answered(layout, "choose", "ignore");
    for (guint i = 0; i < statements->len; i++) {
        MgStatement *statement = &g_array_index(statements, MgStatement, i);
        g_autoptr(GArray) read = mg_quotas_new();
        if (!is_open(layout, statement) || !mg_quota_read_sentence(names, statement->quote, read) ||
            !stands_alone(names, statements, statement) ||
            !can_obey(layout, project, &g_array_index(read, MgQuota, 0)))
            continue;
        statement->is_used = TRUE;
        g_ptr_array_add(understood, statement);
        if (is_used)
            obey(layout, project, &g_array_index(read, MgQuota, 0));
    }
    mg_statements_ask_to_obey(layout, "choose", understood, MOST_CITED);
}
