#include "io/read/mg-spending-points.h"

#include "io/read/mg-names.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-spending-advice.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean mg_spending_may_list_points(const MgLayout *layout, gsize *names)
{
    gboolean has_names = FALSE;
    for (gsize i = mg_spending_count_searched(layout); i-- > 0;) {
        const MgColumn *column = mg_layout_column(layout, i);
        MgMeaning meaning =
            column->header ? mg_spending_interpret(column->own_name) : MG_MEANS_OTHER;
        /* "Revenue at 50% spend" is no half-way spend. */
        if (meaning == MG_MEANS_CEILING ||
            (meaning == MG_MEANS_HALF && !strchr(column->header, '%')))
            return FALSE;
        if (column->header && mg_name_has(column->own_name, MG_CHANNEL_WORDS) &&
            mg_layout_holds_text(layout, i)) {
            has_names = TRUE;
            *names = i;
        }
    }
    return has_names;
}

/* Whether column `index` goes up from each row to the next of the same name, or is level too. */
static gboolean rises_down_rows(const MgLayout *layout, gssize names, gsize index,
                                gboolean may_stay)
{
    const char *last_name = NULL;
    double last = NAN;
    gboolean rises = FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *name = names < 0 ? "" : mg_grid_text(layout->grid, row, names);
        double value = mg_layout_read_roughly(layout, row, index);
        if (last_name && (!*name || g_str_equal(name, last_name))) {
            if (value < last || (value == last && !may_stay))
                return FALSE;
            rises |= value > last;
        } else {
            last_name = name;
        }
        last = value;
    }
    return rises;
}

static gboolean rises_along_rows(const MgLayout *layout)
{
    int balance = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double first = NAN, last = NAN;
        for (gsize i = 0; i < layout->columns->len; i++) {
            double value = isnan(mg_layout_column(layout, i)->level)
                               ? NAN
                               : mg_layout_read_roughly(layout, row, i);
            first = isnan(first) ? value : first;
            last = isnan(value) ? last : value;
        }
        balance += (last > first) - (last < first);
    }
    return balance > 0;
}

gboolean mg_spending_has_points(const MgLayout *layout, gssize names)
{
    gssize costs = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (costs < 0 || !mg_spending_names_spend(mg_layout_column(layout, costs)->own_name))
        return FALSE;
    gssize labels = mg_names_find_companion(layout, names);
    if (labels >= 0)
        return mg_name_has(mg_layout_column(layout, labels)->name, MG_SCENARIO_WORDS);
    return mg_spending_lists_channels(layout) &&
           rises_down_rows(layout, names, (gsize)costs, FALSE);
}

static void conclude_direction(MgLayout *layout, const char *what, gboolean is_gain,
                               MgFindingWeight weight)
{
    layout->maximize = mg_layout_is_answered(layout, "direction", "more") ||
                       (is_gain && !mg_layout_is_answered(layout, "direction", "less"));
    MgFinding *finding = mg_layout_conclude(
        layout, "direction", weight,
        layout->maximize ? _("More is taken to be better in “%s”.")
        : weight == MG_FINDING_QUESTION
            ? _("Is less better in “%s”? It was read so, although it rises with the cost.")
            : _("Less is taken to be better in “%s”."),
        mg_excerpt(what).text);
    /* The command line has --maximize, which the reader does not see. */
    finding->is_untold = !is_gain;
    mg_finding_offer(finding, "more", _("More Is Better"), layout->maximize);
    mg_finding_offer(finding, "less", _("Less Is Better"), !layout->maximize);
}

/* Rule "direction": f is a loss, but whoever calls their sales the result wants more of them. */
static void judge_direction(MgLayout *layout)
{
    if (layout->maximize)
        return;
    gssize results = mg_layout_find(layout, MG_KEY_F);
    if (layout->kind == MG_LAYOUT_ROW_PER_ITEM && mg_spending_heads_levels(layout) &&
        rises_along_rows(layout)) {
        gsize last = layout->columns->len - 1;
        while (isnan(mg_layout_column(layout, last)->level))
            last--;
        conclude_direction(layout, mg_layout_column(layout, last)->label, TRUE, MG_FINDING_NOTICE);
    }
    if (layout->kind != MG_LAYOUT_ROW_PER_LEVEL || results < 0)
        return;
    const MgColumn *column = mg_layout_column(layout, results);
    if (g_strcmp0(column->own_role, MG_KEY_F) == 0)
        return;
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    gssize costs = MAX(mg_layout_find(layout, MG_KEY_G), mg_layout_find(layout, MG_KEY_X));
    gboolean rises = rises_down_rows(layout, names, (gsize)results, TRUE) &&
                     (costs < 0 || rises_down_rows(layout, names, (gsize)costs, TRUE));
    gboolean is_gain = (mg_spending_interpret(column->own_name) == MG_MEANS_RESULT ||
                        mg_hint_rate(column->own_name, MG_KEY_BENEFIT) == MG_HINT_USUAL) &&
                       !mg_name_has(column->own_name, "loss time risk unmet forgone");
    if (is_gain || rises)
        conclude_direction(layout, column->label, is_gain,
                           is_gain && rises ? MG_FINDING_NOTICE : MG_FINDING_QUESTION);
}

/* Levels are whole numbers, and differ within an item. */
static gboolean could_be_levels(const MgLayout *layout, gssize names, gsize index)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const char *name = "";
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        double amount = mg_layout_read_roughly(layout, row, index);
        if (names >= 0 && *mg_grid_text(layout->grid, row, names))
            name = mg_grid_text(layout->grid, row, names);
        if (amount < 0 || amount - floor(amount) > 0 ||
            !g_hash_table_add(seen, g_strdup_printf("%.0f %s", amount, name)))
            return FALSE;
    }
    return TRUE;
}

/* Returns how many rows are called today's, where no column says that. */
static gsize count_todays(const MgLayout *layout)
{
    gssize labels = mg_layout_find(layout, MG_KEY_OPTION);
    if (labels < 0 || !mg_spending_lists_channels(layout) || mg_layout_has(layout, MG_KEY_CURRENT))
        return 0;
    gsize count = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        count += mg_spending_names_today(mg_grid_text(layout->grid, row, labels));
    return count;
}

/* Row numbers will not do as levels if bounds or today's plan are money, or the rows are not in
 * the order of their amounts. */
static void count_levels_in_money(MgLayout *layout, gsize costs)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    gboolean is_needed =
        count_todays(layout) > 0 ||
        (mg_spending_lists_channels(layout) && !rises_down_rows(layout, names, costs, FALSE));
    for (gsize i = 0; i < mg_spending_count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        is_needed |= (mg_column_is(column, MG_KEY_MIN) || mg_column_is(column, MG_KEY_MAX) ||
                      mg_column_is(column, MG_KEY_CURRENT)) &&
                     mg_spending_names_spend(column->own_name);
    }
    if (is_needed && !mg_layout_has(layout, MG_KEY_X) && could_be_levels(layout, names, costs))
        mg_layout_column(layout, costs)->role = MG_KEY_X;
}

static gboolean settle_points(MgLayout *layout)
{
    if (layout->kind == MG_LAYOUT_ROW_PER_ITEM)
        return mg_spending_heads_levels(layout);
    for (gsize i = 0;
         layout->kind == MG_LAYOUT_ROW_PER_LEVEL && i < mg_spending_count_searched(layout); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if ((mg_column_is(column, MG_KEY_G) || mg_column_is(column, MG_KEY_X)) &&
            mg_spending_names_spend(column->own_name)) {
            count_levels_in_money(layout, i);
            return mg_spending_lists_channels(layout);
        }
    }
    return FALSE;
}

/* Returns (transfer none) the item's one level that is called today's, or NULL. */
static const MgCell *find_todays_level(const MgTable *items, gsize item)
{
    const MgLevelTable *levels = mg_table_get_levels(items, item);
    const MgCell *found = NULL;
    for (gsize i = 0; levels && i < levels->n_rows; i++) {
        const MgCell *cells = levels->rows[i].cells;
        if (!cells[MG_LEVEL_OPTION].text || !mg_spending_names_today(cells[MG_LEVEL_OPTION].text))
            continue;
        if (found)
            return NULL;
        found = cells;
    }
    return found;
}

/* Returns (transfer full) the item's levels, each numbered by its cost as a percentage of today's;
 * or NULL if that does not tell them apart. */
static MgLevelTable *number_in_percent(const MgTable *items, gsize item)
{
    const MgLevelTable *typed = mg_table_get_levels(items, item);
    double today = find_todays_level(items, item)[MG_LEVEL_G].number;
    g_autoptr(MgLevelTable) levels = mg_level_table_splice(typed, 0, 0, 0);
    for (gsize i = 0; i < levels->n_rows; i++) {
        double percent = round(100 * levels->rows[i].cells[MG_LEVEL_G].number / today);
        if (!(percent >= 0 && percent < 1e6))
            return NULL;
        for (gsize k = 0; k < i; k++)
            if (levels->rows[k].cells[MG_LEVEL_X].number == percent)
                return NULL;
        mg_level_table_set(levels, i, MG_LEVEL_X, mg_cell_number(percent));
    }
    return g_steal_pointer(&levels);
}

/* Bounds such as 70% must not be shares of a row's number, and 312.50 cannot be a level. */
static gboolean count_levels_in_percent(const MgLayout *layout, MgTable *items)
{
    if (mg_layout_find(layout, MG_KEY_MIN) >= 0 || mg_layout_find(layout, MG_KEY_MAX) >= 0)
        return FALSE;
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)mg_unref);
    for (gsize item = 0; item < mg_table_count_rows(items); item++) {
        MgLevelTable *levels = number_in_percent(items, item);
        if (!levels)
            return FALSE;
        g_ptr_array_add(tables, levels);
    }
    for (guint item = 0; item < tables->len; item++)
        mg_table_set_levels(items, item, tables->pdata[item]);
    return TRUE;
}

void mg_spending_mark_today(MgLayout *layout, MgTable *items)
{
    if (!mg_layout_get_finding(layout, "between") || !count_todays(layout) ||
        mg_table_find_column(items, MG_KEY_CURRENT) >= 0)
        return;
    for (gsize item = 0; item < mg_table_count_rows(items); item++)
        if (!find_todays_level(items, item))
            return;
    gboolean is_used = !mg_layout_is_answered(layout, "today", "ignore");
    gboolean is_in_percent = mg_layout_find(layout, MG_KEY_X) < 0;
    if (is_used && is_in_percent && !count_levels_in_percent(layout, items))
        return;
    MgFinding *finding = mg_layout_conclude(
        layout, "today", is_used ? MG_FINDING_NOTICE : MG_FINDING_PLAIN,
        is_used && is_in_percent
            ? _("“%s” is taken as today’s plan. Levels are percentages of today’s spending.")
        : is_used ? _("“%s” is taken as today’s plan.")
                  : _("“%s” is not taken as today’s plan."),
        mg_excerpt(find_todays_level(items, 0)[MG_LEVEL_OPTION].text).text);
    mg_finding_offer(finding, "use", _("Today’s Plan"), is_used);
    mg_finding_offer(finding, "ignore", _("Just a Scenario"), !is_used);
    if (!is_used)
        return;
    int column =
        mg_table_add_column(items, _(mg_role_find(MG_KEY_CURRENT)->header), MG_KEY_CURRENT);
    for (gsize item = 0; item < mg_table_count_rows(items); item++)
        mg_table_set(items, item, column, find_todays_level(items, item)[MG_LEVEL_X]);
}

void mg_spending_settle(MgLayout *layout)
{
    judge_direction(layout);
    if (settle_points(layout))
        mg_layout_conclude(layout, "between", MG_FINDING_NOTICE,
                           _("Each channel gets one of its listed amounts, and never one between "
                             "them."));
    mg_spending_ask_about_idle_curve(layout);
}
