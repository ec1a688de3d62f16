#include "io/read/mg-scenario-table.h"

#include "base/mg-decimal.h"
#include "io/read/mg-grid-copy.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-spending-points.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Years and quarters come in pairs of columns too, so one label must have such a word. */
#define SCENARIO_WORDS                                                                             \
    "low high medium mid scenario option tier level cut plus minus reduced increased lean "        \
    "growth stretch conservative aggressive"

enum {
    MOST_ROWS = 1500,
    MOST_COLUMNS = 100,
    FEWEST_SHARES = 3,
};

typedef struct {
    char *label;
    gsize spend, result; /* columns */
    double share;        /* of the spending in that column; NaN for the cell as it is */
} Scenario;

typedef struct {
    const MgLayout *layout;
    gsize names;
    GArray *scenarios;
    gboolean is_taken[MOST_COLUMNS];
} Table;

static void clear_scenario(gpointer data)
{
    g_free(((Scenario *)data)->label);
}

static const Scenario *scenario_at(const Table *table, guint index)
{
    return &g_array_index(table->scenarios, Scenario, index);
}

/* Returns (transfer full) the header's words that name the amount and its unit, as "spend ($k)" in
 * "Low spend ($k)"; or else the others. */
static char *pick_words(const char *header, gboolean wants_amount)
{
    g_auto(GStrv) words = g_strsplit_set(header, " _\n", -1);
    GString *picked = g_string_new(NULL);
    g_autofree char *unit = mg_column_unit(header);
    gboolean has_unit = unit && (mg_text_has_currency(unit) || strstr(unit, "000"));
    gboolean is_in_unit = FALSE;
    for (GStrv word = words; *word; word++) {
        g_autofree char *name = mg_column_normalise(*word);
        is_in_unit |= has_unit && strpbrk(*word, "([");
        gboolean is_amount = is_in_unit || mg_spending_names_spend(name) ||
                             mg_spending_names_result(name) || mg_text_is_unit(*word) ||
                             mg_name_is(name, "media ad cost incremental expected at");
        if (**word && is_amount == wants_amount && !g_str_equal(name, "at"))
            g_string_append(g_string_append(picked, picked->len ? " " : ""), *word);
    }
    if (picked->len)
        *picked->str = g_ascii_toupper(*picked->str);
    return g_string_free(picked, FALSE);
}

/* Returns (transfer full) the scenario that the column is the spending or the result of, or NULL.
 */
static char *read_label(const MgLayout *layout, gsize index, gboolean is_spending)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return column->header && mg_spending_names_result(column->name) != is_spending &&
                   (!is_spending || mg_spending_names_spend(column->name)) &&
                   mg_layout_holds_values(layout, index)
               ? pick_words(column->header, FALSE)
               : NULL;
}

static gboolean agree_in_unit(const MgLayout *layout, gsize one, gsize other)
{
    g_autofree char *first = pick_words(mg_layout_column(layout, one)->header, TRUE);
    g_autofree char *second = pick_words(mg_layout_column(layout, other)->header, TRUE);
    return g_ascii_strcasecmp(first, second) == 0;
}

/* "Low spend", "Low revenue", "High spend", "High revenue". */
static gboolean find_pairs(Table *table)
{
    const MgLayout *layout = table->layout;
    gboolean is_named = FALSE, agrees = TRUE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        g_autofree char *label = read_label(layout, i, TRUE);
        for (gsize k = 0; label && *label && k < layout->columns->len; k++) {
            g_autofree char *own = read_label(layout, k, FALSE);
            if (!own || g_ascii_strcasecmp(own, label) != 0)
                continue;
            g_autofree char *words = mg_name_with_brackets(label);
            is_named |= strchr(label, '%') || mg_name_has(words, SCENARIO_WORDS);
            Scenario found = {g_steal_pointer(&label), i, k, NAN};
            g_array_append_val(table->scenarios, found);
            agrees &= agree_in_unit(layout, i, scenario_at(table, 0)->spend) &&
                      agree_in_unit(layout, k, scenario_at(table, 0)->result);
        }
    }
    return is_named && agrees && table->scenarios->len > 1;
}

/* Returns (transfer full) "-25%" for "Revenue at -25%", or NULL unless a result's header says for
 * which spending it is. */
static char *read_case(const MgColumn *column)
{
    g_autoptr(GRegex) form = g_regex_new("^(.+?) *(?:@| at ) *(.+?)(?: spend(?:ing)?| budget)?$",
                                         G_REGEX_CASELESS, 0, NULL);
    g_auto(GStrv) parts = g_regex_split(form, column->header ? column->header : "", 0);
    if (g_strv_length(parts) < 3)
        return NULL;
    g_autofree char *name = mg_column_normalise(parts[1]);
    return mg_spending_names_result(name) || mg_name_has(name, "rev") ? g_strdup(parts[2]) : NULL;
}

static double read_share(const MgLayout *layout, gsize index)
{
    const char *header = mg_layout_column(layout, index)->header;
    g_autofree char *label = read_case(mg_layout_column(layout, index));
    if (label) {
        double share = NAN;
        return g_str_has_suffix(label, "%") && mg_number_read(label, '.', &share) ? share : NAN;
    }
    gboolean is_percent =
        header &&
        (strchr(header, '%') ||
         g_strcmp0(mg_grid_get_note(layout->grid, layout->header_row, index).unit, "%") == 0);
    return is_percent ? mg_layout_read_roughly(layout, layout->header_row, index) : NAN;
}

/* The decimal mark is yet to be decided, and 420.000 may be either. */
static gboolean can_multiply(const MgLayout *layout, gsize index)
{
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, index);
        const char *point = strchr(text, '.');
        if (point && strspn(point + 1, G_CSET_DIGITS) == 3 && !layout->decimal &&
            layout->grid->delimiter != ';' && !mg_grid_is_stored(layout->grid, row, index))
            return FALSE;
    }
    return TRUE;
}

/* "Spend", and then the results under "-25%", "Current" and "+25%"; or "75%", "100%", "125%". */
static gboolean find_shares(Table *table)
{
    const MgLayout *layout = table->layout;
    gsize spend = 0, n_spends = 0, n_shares = 0;
    gboolean are_changes = FALSE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        double share = read_share(layout, i);
        n_shares += !isnan(share);
        g_autofree char *label = read_case(column);
        are_changes |= share < 0 || (share > 0 && *(label ? label : column->header) == '+');
        if (column->header && !label && mg_spending_names_spend(column->name) &&
            !mg_name_has(column->name, "min minimum max maximum") && n_spends++ == 0)
            spend = i;
    }
    if (n_spends != 1 || !can_multiply(layout, spend))
        return FALSE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const char *header = mg_layout_column(layout, i)->header;
        double share = read_share(layout, i) + are_changes;
        g_autofree char *label = read_case(mg_layout_column(layout, i));
        if (i != spend && header && mg_spending_names_today(label ? label : header))
            share = 1;
        if (!(share >= 0))
            continue;
        Scenario found = {share == 1 ? g_strdup(_("Today"))
                                     : g_strdup_printf("%+.4g%%", 100 * (share - 1)),
                          spend, i, share};
        g_array_append_val(table->scenarios, found);
    }
    return n_shares > 1 && table->scenarios->len >= FEWEST_SHARES;
}

static void add_spending(MgGrid *unfolded, const MgLayout *layout, gsize row,
                         const Scenario *scenario)
{
    double amount = scenario->share * mg_layout_read_roughly(layout, row, scenario->spend);
    if (isnan(amount)) {
        mg_grid_copy_cell(unfolded, 2, layout->grid, row, scenario->spend);
        return;
    }
    char text[MG_DECIMAL_SIZE];
    mg_decimal_write(amount >= 1000 ? round(amount) : mg_decimal_tidy(amount, amount), text);
    mg_grid_add_noted(unfolded, 2, text, TRUE, mg_grid_get_note(layout->grid, row, scenario->spend),
                      NULL);
}

static void end_row(MgGrid *unfolded, const Table *table, gsize row)
{
    const MgLayout *layout = table->layout;
    gsize at = 4;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const char *header = mg_layout_column(layout, i)->header;
        if (table->is_taken[i] || !header)
            continue;
        if (row == layout->header_row)
            mg_grid_add_text(unfolded, at++, header);
        else
            mg_grid_copy_cell(unfolded, at++, layout->grid, row, i);
    }
    mg_grid_end_row(unfolded, mg_grid_row(layout->grid, row)->number, at, NULL);
}

/* Returns (transfer full) the result that "Revenue at -25%" names, or else the one that the title
 * does, as in "Sales by scenario". */
static char *name_result(const MgLayout *layout, const Scenario *first)
{
    static const char *const results[] = {"Revenue", "Sales",       "Profit", "Margin",
                                          "Leads",   "Conversions", "Orders"};
    const MgColumn *column = mg_layout_column(layout, first->result);
    g_autofree char *label = read_case(column);
    g_autoptr(GString) text = g_string_new(column->header);
    for (gsize row = 0; !label && row < layout->header_top; row++) {
        const char *line = mg_grid_text(layout->grid, row, mg_grid_first_filled(layout->grid, row));
        /* "Revenue target 2M" may stand above a table of profits. */
        if (mg_grid_count_filled(layout->grid, row) == 1 && !strchr(line, ':') &&
            !g_regex_match_simple("target|goal", line, G_REGEX_CASELESS, 0))
            g_string_append_printf(text, " %s", line);
    }
    g_autofree char *words = mg_name_with_brackets(text->str);
    const char *found = NULL;
    gsize count = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(results); i++) {
        g_autofree char *word = g_ascii_strdown(results[i], -1);
        if (mg_name_has(words, word) && count++ == 0)
            found = results[i];
    }
    if (count != 1)
        return g_strdup("Response");
    /* Only a unit next to the result's name is surely its own: "(revenue, £k)", "Sales in $m". */
    g_autofree char *pattern = g_strdup_printf(
        "\\b%s(?:,| in)? \\(?(\\p{Sc}(?:k|m|000)?)(?![\\w.,] ?\\d|\\w| \\d)", found);
    g_auto(GStrv) parts = g_regex_split_simple(pattern, text->str, G_REGEX_CASELESS, 0);
    return g_strv_length(parts) == 3 ? g_strdup_printf("%s (%s)", found, parts[1])
                                     : g_strdup(found);
}

static void add_header(MgGrid *unfolded, const Table *table)
{
    const MgLayout *layout = table->layout;
    const Scenario *first = scenario_at(table, 0);
    g_autofree char *spend = pick_words(mg_layout_column(layout, first->spend)->header, TRUE);
    g_autofree char *result =
        isnan(first->share) ? pick_words(mg_layout_column(layout, first->result)->header, TRUE)
                            : name_result(layout, first);
    mg_grid_add_text(unfolded, 0, mg_layout_column(layout, table->names)->header);
    mg_grid_add_text(unfolded, 1, "Scenario");
    mg_grid_add_text(unfolded, 2, spend);
    mg_grid_add_text(unfolded, 3, result);
    end_row(unfolded, table, layout->header_row);
}

/* Returns the first row under the last with a result. A budget or a rule may be written there. */
static gsize find_notes(const Table *table)
{
    const MgGrid *grid = table->layout->grid;
    for (gsize row = grid->rows->len; row-- > table->layout->header_row;)
        for (guint i = 0; i < table->scenarios->len; i++)
            if (mg_grid_place(grid, row, scenario_at(table, i)->result))
                return row + 1;
    return grid->rows->len;
}

static MgGrid *unfold(Table *table)
{
    const MgLayout *layout = table->layout;
    const MgGrid *grid = layout->grid;
    table->is_taken[table->names] = TRUE;
    for (guint i = 0; i < table->scenarios->len; i++)
        table->is_taken[scenario_at(table, i)->spend] =
            table->is_taken[scenario_at(table, i)->result] = TRUE;
    MgGrid *unfolded = mg_grid_new(grid->name);
    unfolded->delimiter = grid->delimiter;
    for (gsize row = 0; row < layout->header_top; row++)
        mg_grid_copy_row(unfolded, grid, row);
    add_header(unfolded, table);
    gsize end = find_notes(table);
    for (gsize row = mg_layout_next_row(layout, 0); row < end;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *name = mg_grid_text(grid, row, table->names);
        if (!*name || mg_label_read_wording(name) || mg_label_is_summary(name))
            continue;
        for (guint i = 0; i < table->scenarios->len; i++) {
            const Scenario *scenario = scenario_at(table, i);
            if (!mg_grid_place(grid, row, scenario->result) &&
                !(isnan(scenario->share) && mg_grid_place(grid, row, scenario->spend)))
                continue;
            mg_grid_copy_cell(unfolded, 0, grid, row, table->names);
            mg_grid_add_text(unfolded, 1, scenario->label);
            add_spending(unfolded, layout, row, scenario);
            mg_grid_copy_cell(unfolded, 3, grid, row, scenario->result);
            end_row(unfolded, table, row);
        }
    }
    for (gsize row = end; row < grid->rows->len; row++)
        mg_grid_copy_row(unfolded, grid, row);
    return unfolded;
}

MgGrid *mg_scenario_table_unfold(MgLayout *layout)
{
    g_autoptr(GArray) scenarios = g_array_new(FALSE, FALSE, sizeof(Scenario));
    g_array_set_clear_func(scenarios, clear_scenario);
    Table table = {layout, 0, scenarios};
    if (layout->grid->rows->len > MOST_ROWS || layout->columns->len > MOST_COLUMNS ||
        mg_layout_get_wanted_model(layout) || !mg_spending_may_list_points(layout, &table.names))
        return NULL;
    if (!find_pairs(&table)) {
        g_array_set_size(scenarios, 0);
        if (!find_shares(&table))
            return NULL;
    }
    gboolean unfolds = !mg_layout_is_answered(layout, "scenarios", "no");
    MgFinding *finding = mg_layout_conclude(
        layout, "scenarios", MG_FINDING_QUESTION,
        unfolds ? _("“%s” to “%s” were read as what a channel brings in at amounts that it can "
                    "be given. Totals, and rows without a name, are left out.")
                : _("“%s” to “%s” are not read as amounts to choose from."),
        mg_excerpt(scenario_at(&table, 0)->label).text,
        mg_excerpt(scenario_at(&table, scenarios->len - 1)->label).text);
    mg_finding_offer(finding, "yes", _("Choose One for Each Channel"), unfolds);
    mg_finding_offer(finding, "no", _("Something Else"), !unfolds);
    return unfolds ? unfold(&table) : NULL;
}
