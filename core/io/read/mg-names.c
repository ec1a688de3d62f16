#include "io/read/mg-names.h"

#include "io/read/mg-interval.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROWS_COMPARED = 5000,
    COLUMNS_SEARCHED = 40,
    MOST_OFFERED = 6,
};

#define QUEUE_WORDS "queue skill split lob team line channel warteschlange"
#define DAY_WORDS "day weekday dow date tag wochentag datum jour"

/* A blank cell is the same as the one above it. */
static MgRepeats count_repeats(const MgLayout *layout, const gssize *columns, int count)
{
    const MgGrid *grid = layout->grid;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) key = g_string_new(NULL);
    MgRepeats repeats = {0};
    gsize filled[MG_MAX_NAME_PARTS + 1] = {0};
    for (gsize row = mg_layout_next_row(layout, 0);
         row < grid->rows->len && repeats.n_rows < ROWS_COMPARED;
         row = mg_layout_next_row(layout, row + 1)) {
        g_string_truncate(key, 0);
        for (int i = 0; i < count; i++) {
            filled[i] = !filled[i] || mg_grid_place(grid, row, columns[i]) ? row : filled[i];
            g_string_append(g_string_append(key, i ? "\t" : ""),
                            mg_grid_text(grid, filled[i], columns[i]));
        }
        repeats.n_rows++;
        if ((!g_hash_table_add(seen, mg_name_fold(key->str)) || key->len == 0) &&
            repeats.n_repeats++ == 0)
            repeats.example = filled[0];
    }
    return repeats;
}

MgRepeats mg_names_count_repeats(const MgLayout *layout, gssize column)
{
    return count_repeats(layout, &column, 1);
}

/* "Department" and "Site" give way where nothing else names the rows. */
static gboolean may_name(const MgLayout *layout, const MgColumn *column)
{
    if (!column->header || !isnan(column->level) || column->claim >= MG_CLAIM_ANSWERED ||
        column->is_input)
        return FALSE;
    if (mg_column_is(column, MG_KEY_SITE) && mg_roles_may_have(layout, MG_KEY_SHIP_TIME))
        return FALSE;
    return !column->role || mg_role_is(column->role, MG_ROLE_MAY_NAME) ||
           (mg_column_is(column, MG_KEY_GROUP) && column->claim == MG_CLAIM_NEW_NAME);
}

/* Not amounts such as "$1.2M" or handle times; but times of day are names. */
static gboolean holds_names(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    return may_name(layout, column) && mg_layout_holds_text(layout, index) &&
           !(mg_layout_holds_values(layout, index) &&
             (mg_hint_rate_any(column->name) ||
              (column->role && !mg_name_is(column->name, MG_KEY_INTERVAL))));
}

static gboolean is_identifier(const MgColumn *column)
{
    return g_strcmp0(column->own_role, MG_KEY_ITEM) == 0 ||
           mg_hint_rate(column->name, MG_KEY_ITEM) == MG_HINT_USUAL;
}

static gboolean is_numbering(const MgColumn *column)
{
    return mg_name_has(column->name, "id no nr number ref code *nummer") &&
           !mg_name_has(column->name, "of");
}

gboolean mg_names_identify(const MgColumn *column)
{
    return is_identifier(column) || is_numbering(column) || g_str_equal(column->header, "#");
}

/* Beside options that all differ, a text further right describes them: their status, say. */
static gsize count_searched(const MgLayout *layout)
{
    gssize options = mg_layout_find(layout, MG_KEY_OPTION);
    return options >= 0 && mg_names_count_repeats(layout, options).n_repeats == 0
               ? (gsize)options
               : layout->columns->len;
}

static gssize find_likeliest(const MgLayout *layout)
{
    gsize end = count_searched(layout);
    for (gsize i = 0; i < MIN(end, COLUMNS_SEARCHED); i++)
        if (may_name(layout, mg_layout_column(layout, i)) &&
            is_identifier(mg_layout_column(layout, i)))
            return (gssize)i;
    gboolean has_levels = mg_layout_has(layout, MG_KEY_X) || mg_layout_has(layout, MG_KEY_OPTION);
    for (int takes_role = !has_levels; takes_role <= TRUE; takes_role++)
        for (gsize i = 0; i < end; i++)
            if ((takes_role || !mg_layout_column(layout, i)->role) && holds_names(layout, i))
                return (gssize)i;
    /* A first column of numbers, unless a formula may need it. */
    for (gsize i = 0; i < end && !mg_options_want_formula(layout->options); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header)
            return may_name(layout, column) && !mg_hint_rate_any(column->name) &&
                           (!column->role || mg_name_is(column->name, MG_KEY_INTERVAL) ||
                            mg_role_is(column->role, MG_ROLE_TEXT))
                       ? (gssize)i
                       : -1;
    }
    return -1;
}

void mg_names_suggest(MgLayout *layout)
{
    if (mg_layout_find(layout, MG_KEY_ITEM) >= 0 ||
        mg_layout_is_answered(layout, MG_KEY_ITEM, "none"))
        return;
    gssize index = find_likeliest(layout);
    if (index >= 0) {
        mg_layout_column(layout, index)->role = MG_KEY_ITEM;
        mg_layout_column(layout, index)->claim = MG_CLAIM_GUESSED;
    }
}

static gboolean is_candidate(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) && may_name(layout, column) &&
        (!column->role || mg_column_is(column, MG_KEY_INTERVAL)) &&
        !mg_name_has(column->name, "end") && mg_interval_is_numbered(layout, index))
        return TRUE;
    return !column->role && may_name(layout, column) &&
           (mg_interval_is_minute(layout, index) || is_identifier(column) || is_numbering(column) ||
            holds_names(layout, index)) &&
           !mg_name_has(column->name, "note notes comment comments remark remarks bemerkung* end");
}

/* Texts come before numbers, which say less. */
static gssize find_unique(const MgLayout *layout)
{
    for (int takes_numbers = FALSE; takes_numbers <= TRUE; takes_numbers++)
        for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
            if (is_candidate(layout, i) && (takes_numbers || mg_layout_holds_text(layout, i)) &&
                mg_names_count_repeats(layout, (gssize)i).n_repeats == 0)
                return (gssize)i;
    return -1;
}

gssize mg_names_find_companion(const MgLayout *layout, gssize names)
{
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
        if (!mg_layout_column(layout, i)->role && holds_names(layout, i) &&
            count_repeats(layout, (gssize[]){names, (gssize)i}, 2).n_repeats == 0)
            return (gssize)i;
    return -1;
}

static void hand_over(MgLayout *layout, gssize from, gssize to)
{
    MgColumn *old = mg_layout_column(layout, from);
    gboolean is_group = g_strcmp0(old->own_role, MG_KEY_GROUP) == 0;
    old->role = is_group && !mg_layout_has(layout, MG_KEY_GROUP) ? MG_KEY_GROUP : NULL;
    mg_layout_column(layout, to)->role = MG_KEY_ITEM;
}

/* How likely a forecast's totals are wanted by the column: most by queue, then by day. */
static int rank_as_group(const MgLayout *layout, const MgColumn *column)
{
    if (!column->header || !mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE))
        return 0;
    if (mg_column_is(column, MG_KEY_GROUP))
        return 2;
    if (!mg_name_has(column->name, QUEUE_WORDS " " DAY_WORDS) ||
        mg_name_has(column->name, "time interval slot hour part per"))
        return 0;
    return mg_name_has(column->name, QUEUE_WORDS) ? 2 : 1;
}

static gboolean has_candidate(const MgLayout *layout)
{
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++)
        if (is_candidate(layout, i) || (!mg_column_is(mg_layout_column(layout, i), MG_KEY_ITEM) &&
                                        rank_as_group(layout, mg_layout_column(layout, i))))
            return TRUE;
    return FALSE;
}

static int compare_columns(const void *a, const void *b)
{
    return *(const gssize *)a < *(const gssize *)b ? -1 : 1;
}

/* A day, a time and a queue. The time gives its header to the names, so that the others keep
 * their columns and can be groups. */
static void join_columns(MgLayout *layout, gssize names, gsize n_repeats)
{
    gssize parts[MG_MAX_NAME_PARTS + 1] = {names};
    int count = 1;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED) && n_repeats > 0 &&
                      count < MG_MAX_NAME_PARTS;
         i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!is_candidate(layout, i) && !mg_column_is(column, MG_KEY_SITE) &&
            !((!column->role || mg_column_is(column, MG_KEY_GROUP)) &&
              rank_as_group(layout, column)))
            continue;
        parts[count] = (gssize)i;
        gsize n_left = count_repeats(layout, parts, count + 1).n_repeats;
        count += n_left < n_repeats;
        n_repeats = n_left < n_repeats ? n_left : n_repeats;
    }
    if (n_repeats > 0)
        return;
    qsort(parts, (size_t)count, sizeof *parts, compare_columns);
    int holder = count - 1;
    while (holder > 0 && rank_as_group(layout, mg_layout_column(layout, parts[holder])))
        holder--;
    if (parts[holder] != names &&
        !mg_column_is(mg_layout_column(layout, parts[holder]), MG_KEY_GROUP))
        hand_over(layout, names, parts[holder]);
    layout->n_name_parts = count;
    memcpy(layout->name_parts, parts, (size_t)count * sizeof *parts);
}

static void tell_rows_apart(MgLayout *layout, gssize names)
{
    const MgColumn *column = mg_layout_column(layout, names);
    gboolean has_sites = mg_layout_has(layout, MG_KEY_SITE);
    gboolean may_be_curves = mg_model_takes(layout->model, MG_KEY_BENEFIT);
    /* A part is repeated for each of its sites. */
    if (column->claim >= MG_CLAIM_OWN_NAME ||
        (has_sites && mg_model_takes(layout->model, MG_KEY_DEMAND_RATE)) || !has_candidate(layout))
        return;
    MgRepeats repeats = mg_names_count_repeats(layout, names);
    gboolean are_many = 3 * repeats.n_repeats >= repeats.n_rows;
    gboolean is_empty = !mg_grid_place(layout->grid, repeats.example, (gsize)names) &&
                        repeats.n_repeats == repeats.n_rows;
    if (repeats.n_repeats == 0 || (may_be_curves && are_many && is_identifier(column) && !is_empty))
        return;
    gssize unique = find_unique(layout);
    if (unique >= 0)
        hand_over(layout, names, unique);
    else if (are_many && !may_be_curves)
        join_columns(layout, names, repeats.n_repeats);
}

static int rate_as_group(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    int rank = rank_as_group(layout, column);
    if (!rank || !mg_roles_is_spare(layout, index) || !mg_layout_holds_text(layout, index))
        return 0;
    MgRepeats repeats = mg_names_count_repeats(layout, (gssize)index);
    return repeats.n_repeats > 0 && repeats.n_repeats + 1 < repeats.n_rows ? rank : 0;
}

/* Rule "group", for a forecast. */
static void group_intervals(MgLayout *layout)
{
    gsize end = MIN(layout->columns->len, COLUMNS_SEARCHED);
    gssize group = mg_layout_find(layout, MG_KEY_GROUP);
    gssize best = -1;
    for (gsize i = 0; i < end; i++)
        if (rate_as_group(layout, i) > (best < 0 ? 0 : rate_as_group(layout, (gsize)best)))
            best = (gssize)i;
    if (best < 0 || mg_layout_get_finding(layout, MG_KEY_GROUP))
        return;
    if (!mg_layout_has(layout, MG_KEY_GROUP) && !layout->headings &&
        !mg_layout_is_answered(layout, MG_KEY_GROUP, "none")) {
        group = best;
        mg_roles_give(layout, (gsize)group, MG_KEY_GROUP, TRUE);
    }
    MgFinding *finding =
        group < 0
            ? mg_layout_conclude(layout, MG_KEY_GROUP, MG_FINDING_PLAIN,
                                 _("No column groups the items."))
            : mg_layout_conclude(layout, MG_KEY_GROUP, MG_FINDING_PLAIN,
                                 _("“%s” groups the items."),
                                 mg_excerpt(mg_layout_column(layout, (gsize)group)->label).text);
    for (gsize i = 0; i < layout->columns->len; i++)
        if ((gssize)i == group || (i < end && rate_as_group(layout, i)))
            mg_roles_offer_column(finding, mg_layout_column(layout, i), (gssize)i == group);
    mg_finding_offer(finding, "none", _("No Column"), group < 0);
}

/* Rule "group", for projects: limits are mostly on departments, but a category comes first. */
static void offer_departments(MgLayout *layout)
{
    gssize group = mg_layout_find(layout, MG_KEY_GROUP);
    if (group < 0 || !mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        mg_layout_column(layout, (gsize)group)->claim != MG_CLAIM_OTHER_NAME ||
        mg_layout_get_finding(layout, MG_KEY_GROUP))
        return;
    const MgColumn *own = mg_layout_column(layout, (gsize)group);
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *other = mg_layout_column(layout, i);
        if (!mg_roles_is_spare(layout, i) || !mg_layout_holds_text(layout, i) ||
            !(mg_name_has(other->name, "department dept division directorate") ||
              mg_name_is(other->name, "business_unit business_area cost_centre cost_center")))
            continue;
        MgFinding *finding = mg_layout_conclude(
            layout, MG_KEY_GROUP, MG_FINDING_NOTICE,
            _("“%s” groups the items. For totals and limits by “%s”, make that the group."),
            mg_excerpt(own->label).text, mg_excerpt(other->label).text);
        mg_roles_offer_column(finding, own, TRUE);
        mg_roles_offer_column(finding, other, FALSE);
        return;
    }
}

/* Rule "group", for projects: headers that name a department only in such a list. */
static void group_projects(MgLayout *layout)
{
    if (!mg_model_takes(layout->model, MG_KEY_BENEFIT) || mg_layout_has(layout, MG_KEY_GROUP) ||
        layout->headings || mg_layout_get_finding(layout, MG_KEY_GROUP) ||
        mg_layout_is_answered(layout, MG_KEY_GROUP, "none"))
        return;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->header && mg_roles_is_spare(layout, i) && mg_layout_holds_text(layout, i) &&
            mg_name_is(column->name, "service service_area service_line faculty") &&
            mg_names_count_repeats(layout, (gssize)i).n_repeats > 0) {
            mg_roles_give(layout, i, MG_KEY_GROUP, TRUE);
            return;
        }
    }
}

void mg_names_settle(MgLayout *layout)
{
    gssize names = mg_layout_find(layout, MG_KEY_ITEM);
    if (names < 0 || mg_layout_column(layout, names)->claim == MG_CLAIM_MAPPED)
        return;
    if (layout->kind != MG_LAYOUT_ROW_PER_LEVEL)
        tell_rows_apart(layout, names);
    group_intervals(layout);
    group_projects(layout);
    offer_departments(layout);
    names = mg_layout_find(layout, MG_KEY_ITEM);
    g_autoptr(GString) labels = g_string_new(NULL);
    for (int i = 0; i + 1 < layout->n_name_parts; i++)
        g_string_append_printf(
            labels, "%s“%s”", i ? ", " : "",
            mg_excerpt(mg_layout_column(layout, layout->name_parts[i])->label).text);
    MgExcerpt label = mg_excerpt(
        mg_layout_column(layout, labels->len ? layout->name_parts[layout->n_name_parts - 1] : names)
            ->label);
    MgFinding *finding = labels->len ? mg_layout_conclude(layout, MG_KEY_ITEM, MG_FINDING_PLAIN,
                                                          _("%s and “%s” together name the items."),
                                                          labels->str, label.text)
                                     : mg_layout_conclude(layout, MG_KEY_ITEM, MG_FINDING_PLAIN,
                                                          _("“%s” names the items."), label.text);
    for (gsize i = 0; i < layout->columns->len; i++) {
        const char *other = mg_layout_column(layout, i)->label;
        if (i == (gsize)names || (i < COLUMNS_SEARCHED && finding->choices->len < MOST_OFFERED &&
                                  is_candidate(layout, i)))
            mg_finding_offer(finding, other, mg_excerpt(other).text,
                             i == (gsize)names && labels->len == 0);
    }
}
