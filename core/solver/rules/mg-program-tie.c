/* Linked items, and those of a small limited group, become one bundle of allowed combinations. */
#include "solver/rules/mg-program.h"

#include <stdlib.h>

enum {
    MOST_OPTIONS_IN_ALL = 1 << 21,
    SHORT_ITEM = 64,
};

typedef struct {
    MgProgram *program;
    guint32 *bundle_of; /* each item's, which stands at the place of its first member */
    gboolean *is_carried;
    guint32 most_options;
    gsize n_made;
} Tying;

static int compare_numbers(const void *a, const void *b)
{
    return mg_compare(*(const guint32 *)a, *(const guint32 *)b);
}

/* Returns how many differ. */
static guint32 sort_unique(guint32 *numbers, gsize count)
{
    guint32 kept = 0;
    if (count > 0)
        qsort(numbers, count, sizeof *numbers, compare_numbers);
    for (gsize i = 0; i < count; i++)
        if (kept == 0 || numbers[kept - 1] != numbers[i])
            numbers[kept++] = numbers[i];
    return kept;
}

static guint32 find_place(const guint32 *numbers, guint32 count, guint32 number)
{
    const guint32 *found = bsearch(&number, numbers, count, sizeof *numbers, compare_numbers);
    return found ? (guint32)(found - numbers) : count;
}

static const MgLimit *get_limit(const MgProgram *program, guint32 row)
{
    return &program->limits->limits[program->rows[row].limit];
}

/* Whether no allocation can break the row. */
static gboolean is_idle(const Tying *tying, guint32 row, const guint32 *parts, guint32 n_parts)
{
    MgUse most = {0};
    for (guint32 i = 0; i < n_parts; i++) {
        const MgBundle *part = &tying->program->bundles[parts[i]];
        guint32 k = find_place(part->rows, part->n_rows, row);
        double largest = -INFINITY;
        if (part->goes_on)
            return FALSE;
        for (guint32 option = 0; option < part->n_options; option++)
            largest = MAX(largest, mg_bundle_uses(part, option)[k]);
        mg_use_add(&most, largest);
    }
    return mg_sum_get(most.sum) <= tying->program->rows[row].most;
}

/* Returns how many combinations the parts have, or 0 if they are too many. */
static gsize count_combinations(Tying *tying, const guint32 *parts, guint32 n_parts)
{
    const MgLimits *limits = tying->program->limits;
    gsize count = 1;
    for (guint32 i = 0; i < n_parts; i++) {
        const MgBundle *part = &tying->program->bundles[parts[i]];
        gsize options =
            part->goes_on ? limits->count_levels(limits, part->members[0]) : part->n_options;
        count *= options;
        if ((part->goes_on && options > SHORT_ITEM) || (n_parts > 1 && count > tying->most_options))
            return 0;
    }
    return n_parts == 1 || tying->n_made + count <= MOST_OPTIONS_IN_ALL ? count : 0;
}

static void list_rows_and_members(const Tying *tying, const guint32 *parts, guint32 n_parts,
                                  MgBundle *whole)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint32));
    GArray *members = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 i = 0; i < n_parts; i++) {
        const MgBundle *part = &tying->program->bundles[parts[i]];
        for (guint32 k = 0; k < part->n_rows; k++)
            if (!tying->is_carried[part->rows[k]])
                g_array_append_val(rows, part->rows[k]);
        g_array_append_vals(members, part->members, part->n_members);
    }
    whole->n_rows = sort_unique((guint32 *)rows->data, rows->len);
    whole->rows = (guint32 *)g_array_free(rows, FALSE);
    whole->n_members = sort_unique((guint32 *)members->data, members->len);
    whole->members = (guint32 *)g_array_free(members, FALSE);
}

/* Judged on the items' own terms, so that what is forgiven does not depend on the bundles. */
static gboolean is_allowed(const MgProgram *program, guint32 row, const MgBundle *whole,
                           const guint32 *levels)
{
    const MgLimit *limit = get_limit(program, row);
    MgUse use = {0};
    for (gsize i = 0; i < limit->n_items; i++) {
        guint32 j = limit->items[i];
        guint32 level = levels[find_place(whole->members, whole->n_members, j)];
        mg_use_add(&use, program->limits->use(program->limits, program->rows[row].limit, j, level,
                                              program->items[j].points[level]));
    }
    return mg_use_fits(use, program->rows[row].most);
}

/* Adds the combination of that number, in which the first part's option changes fastest. */
static void add_combination(const MgProgram *program, guint32 row, const guint32 *parts,
                            guint32 n_parts, gsize number, MgBundle *whole)
{
    double *uses = whole->uses + (gsize)whole->n_options * whole->n_rows;
    guint32 *levels = whole->levels + (gsize)whole->n_options * whole->n_members;
    g_autofree MgUse *sums = g_new0(MgUse, whole->n_rows);
    for (guint32 i = 0; i < n_parts; i++) {
        const MgBundle *part = &program->bundles[parts[i]];
        guint32 option = (guint32)(number % part->n_options);
        number /= part->n_options;
        for (guint32 m = 0; m < part->n_members; m++)
            levels[find_place(whole->members, whole->n_members, part->members[m])] =
                mg_bundle_level(part, option, m);
        for (guint32 k = MG_FIRST_RULE_ROW; k < part->n_rows; k++) {
            guint32 place = find_place(whole->rows, whole->n_rows, part->rows[k]);
            if (place < whole->n_rows)
                mg_use_add(&sums[place], mg_bundle_uses(part, option)[k]);
        }
    }
    if (!is_allowed(program, row, whole, levels))
        return;
    for (guint32 m = 0; m < whole->n_members; m++) {
        MgPoint point = program->items[whole->members[m]].points[levels[m]];
        mg_use_add(&sums[MG_ROW_COST], point.g);
        mg_use_add(&sums[MG_ROW_LOSS], point.f);
    }
    for (guint32 k = 0; k < whole->n_rows; k++)
        uses[k] = mg_use_get(sums[k]);
    whole->n_options++;
}

static void merge(Tying *tying, guint32 row, const guint32 *parts, guint32 n_parts)
{
    MgProgram *program = tying->program;
    gsize count = 1;
    for (guint32 i = 0; i < n_parts; i++) {
        mg_program_deepen(program, &program->bundles[parts[i]], SHORT_ITEM);
        count *= program->bundles[parts[i]].n_options;
    }
    MgBundle whole = {0};
    list_rows_and_members(tying, parts, n_parts, &whole);
    whole.uses = g_new(double, count *whole.n_rows);
    whole.levels = g_new(guint32, count * whole.n_members);
    for (gsize number = 0; number < count; number++)
        add_combination(program, row, parts, n_parts, number, &whole);
    tying->n_made += count;
    program->is_void |= whole.n_options == 0;
    for (guint32 i = 0; i < n_parts; i++)
        mg_bundle_clear(&program->bundles[parts[i]]);
    for (guint32 m = 0; m < whole.n_members; m++)
        tying->bundle_of[whole.members[m]] = parts[0];
    program->bundles[parts[0]] = whole;
}

/* Returns whether the row is now carried. */
static gboolean carry(Tying *tying, guint32 row)
{
    const MgLimit *limit = get_limit(tying->program, row);
    g_autofree guint32 *parts = g_new(guint32, limit->n_items + 1);
    for (gsize i = 0; i < limit->n_items; i++)
        parts[i] = tying->bundle_of[limit->items[i]];
    guint32 n_parts = sort_unique(parts, limit->n_items);
    tying->is_carried[row] = TRUE;
    if (is_idle(tying, row, parts, n_parts))
        return TRUE;
    if (n_parts == 0)
        tying->program->is_void = TRUE;
    else if (count_combinations(tying, parts, n_parts) > 0)
        merge(tying, row, parts, n_parts);
    else
        tying->is_carried[row] = FALSE;
    return tying->is_carried[row];
}

static void renumber_rows(MgBundle *bundle, const gboolean *is_carried, const guint32 *number)
{
    guint32 kept = 0;
    for (guint32 k = 0; k < bundle->n_rows; k++)
        kept += !is_carried[bundle->rows[k]];
    double *next = bundle->uses;
    for (guint32 option = 0; kept < bundle->n_rows && option < bundle->n_options; option++)
        for (guint32 k = 0; k < bundle->n_rows; k++)
            if (!is_carried[bundle->rows[k]])
                *next++ = mg_bundle_uses(bundle, option)[k];
    kept = 0;
    for (guint32 k = 0; k < bundle->n_rows; k++)
        if (!is_carried[bundle->rows[k]])
            bundle->rows[kept++] = number[bundle->rows[k]];
    bundle->n_rows = kept;
}

static void close_up(const Tying *tying)
{
    MgProgram *program = tying->program;
    g_autofree guint32 *number = g_new0(guint32, program->n_rows);
    guint32 kept = 0;
    for (gsize row = 0; row < program->n_rows; row++) {
        number[row] = kept;
        if (!tying->is_carried[row])
            program->rows[kept++] = program->rows[row];
    }
    program->n_rows = kept;
    program->n_bundles = 0;
    for (MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_items;
         bundle++) {
        if (bundle->n_members == 0)
            continue;
        renumber_rows(bundle, tying->is_carried, number);
        program->bundles[program->n_bundles++] = *bundle;
    }
}

gboolean mg_program_may_carry(const MgProgram *program, guint32 most_options)
{
    g_autofree double *digits = g_new0(double, program->n_rows);
    for (const MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++)
        for (guint32 k = MG_FIRST_RULE_ROW; k < bundle->n_rows; k++)
            if ((digits[bundle->rows[k]] += log2(bundle->n_options)) > log2(most_options))
                return FALSE;
    return !program->is_void;
}

static int compare_sizes(gconstpointer a, gconstpointer b, gpointer program)
{
    return mg_compare((double)get_limit(program, *(const guint32 *)a)->n_items,
                      (double)get_limit(program, *(const guint32 *)b)->n_items);
}

void mg_program_tie(MgProgram *program, guint32 most_options)
{
    g_autofree guint32 *bundle_of = g_new(guint32, program->n_items + 1);
    g_autofree gboolean *is_carried = g_new0(gboolean, program->n_rows);
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint32));
    Tying tying = {program, bundle_of, is_carried, most_options};
    for (guint32 j = 0; j < program->n_items; j++)
        bundle_of[j] = j;
    for (guint32 row = MG_FIRST_RULE_ROW; row < program->n_rows; row++)
        g_array_append_val(order, row);
    g_array_sort_with_data(order, compare_sizes, program);

    /* A row that was too large may fit once others have thinned its items' combinations. */
    for (gboolean has_tied = TRUE; has_tied;) {
        has_tied = FALSE;
        for (guint i = 0; i < order->len && !program->is_void; i++)
            if (!is_carried[g_array_index(order, guint32, i)])
                has_tied |= carry(&tying, g_array_index(order, guint32, i));
    }
    close_up(&tying);
}
