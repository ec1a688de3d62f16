#include "project/mg-entries.h"

static guint length_of(const GArray *list)
{
    return list ? list->len : 0;
}

/* The entries' strings are still the original's. */
static GArray *copy_shallowly(const GArray *list, guint entry_size, GDestroyNotify clear)
{
    GArray *copy = g_array_new(FALSE, FALSE, entry_size);
    g_array_set_clear_func(copy, clear);
    return list ? g_array_append_vals(copy, list->data, list->len) : copy;
}

static void clear_computed(gpointer data)
{
    MgComputed *computed = data;
    g_free(computed->key);
    g_free(computed->formula);
}

GArray *mg_computed_list_copy(const GArray *list)
{
    GArray *copy = copy_shallowly(list, sizeof(MgComputed), clear_computed);
    for (guint i = 0; i < copy->len; i++) {
        MgComputed *computed = &g_array_index(copy, MgComputed, i);
        computed->key = g_strdup(computed->key);
        computed->formula = g_strdup(computed->formula);
    }
    return copy;
}

gboolean mg_computed_list_equal(const GArray *a, const GArray *b)
{
    gboolean same = length_of(a) == length_of(b);
    for (guint i = 0; same && i < length_of(a); i++) {
        const MgComputed *first = &g_array_index(a, MgComputed, i);
        const MgComputed *second = &g_array_index(b, MgComputed, i);
        same = g_str_equal(first->key, second->key) &&
               g_str_equal(first->formula, second->formula) &&
               first->reads_cells == second->reads_cells &&
               first->is_from_source == second->is_from_source;
    }
    return same;
}

static void clear_range(gpointer data)
{
    g_free(((MgInputRange *)data)->key);
}

GArray *mg_input_ranges_copy(const GArray *list)
{
    GArray *copy = copy_shallowly(list, sizeof(MgInputRange), clear_range);
    for (guint i = 0; i < copy->len; i++) {
        MgInputRange *range = &g_array_index(copy, MgInputRange, i);
        range->key = g_strdup(range->key);
    }
    return copy;
}

gboolean mg_input_ranges_equal(const GArray *a, const GArray *b)
{
    gboolean same = length_of(a) == length_of(b);
    for (guint i = 0; same && i < length_of(a); i++) {
        const MgInputRange *first = &g_array_index(a, MgInputRange, i);
        const MgInputRange *second = &g_array_index(b, MgInputRange, i);
        same = g_str_equal(first->key, second->key) && first->low == second->low &&
               first->high == second->high && !first->is_together == !second->is_together;
    }
    return same;
}

gboolean mg_project_same_ranges(const MgProject *a, const MgProject *b)
{
    return a->draws == b->draws && a->seed == b->seed &&
           mg_input_ranges_equal(a->input_ranges, b->input_ranges);
}

const MgInputRange *mg_project_find_range(const MgProject *project, const char *key,
                                          gboolean is_together)
{
    for (guint i = 0; i < project->input_ranges->len; i++) {
        const MgInputRange *range = &g_array_index(project->input_ranges, MgInputRange, i);
        if (g_str_equal(range->key, key) && !range->is_together == !is_together)
            return range;
    }
    return NULL;
}

void mg_project_set_range(MgProject *project, const MgInputRange *range)
{
    GArray *ranges = project->input_ranges;
    MgInputRange copy = {g_strdup(range->key), range->low, range->high, range->is_together};
    const MgInputRange *old = mg_project_find_range(project, copy.key, copy.is_together);
    guint at = old ? (guint)(old - (MgInputRange *)ranges->data) : ranges->len;
    if (old)
        g_array_remove_index(ranges, at);
    if (copy.low == 1 && copy.high == 1)
        clear_range(&copy);
    else
        g_array_insert_val(ranges, at, copy);
}

static void clear_remark(gpointer data)
{
    MgRemark *remark = data;
    g_free(remark->name);
    g_free(remark->sentence);
}

GArray *mg_remarks_copy(const GArray *list)
{
    GArray *copy = copy_shallowly(list, sizeof(MgRemark), clear_remark);
    for (guint i = 0; i < copy->len; i++) {
        MgRemark *remark = &g_array_index(copy, MgRemark, i);
        remark->name = g_strdup(remark->name);
        remark->sentence = g_strdup(remark->sentence);
    }
    return copy;
}

gboolean mg_remarks_equal(const GArray *a, const GArray *b)
{
    gboolean same = length_of(a) == length_of(b);
    for (guint i = 0; same && i < length_of(a); i++) {
        const MgRemark *first = &g_array_index(a, MgRemark, i);
        const MgRemark *second = &g_array_index(b, MgRemark, i);
        same = g_str_equal(first->name, second->name) &&
               g_str_equal(first->sentence, second->sentence) &&
               first->is_doubt == second->is_doubt;
    }
    return same;
}

void mg_project_add_remark(MgProject *project, const char *name, const char *sentence,
                           gboolean is_doubt)
{
    MgRemark remark = {g_strdup(name), g_strdup(sentence), is_doubt != FALSE};
    g_array_append_val(project->remarks, remark);
}

void mg_project_settle_remark(MgProject *project, const char *name)
{
    for (guint i = 0; i < project->remarks->len; i++) {
        MgRemark *remark = &g_array_index(project->remarks, MgRemark, i);
        if (g_str_equal(remark->name, name))
            remark->is_doubt = FALSE;
    }
}
