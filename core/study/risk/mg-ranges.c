/* Makes the terms from the project's ranges and columns of ends. */
#include "project/mg-computed.h"
#include "project/mg-formula.h"
#include "project/mg-roles.h"
#include "project/mg-table-extras.h"
#include "study/risk/mg-range-ends.h"
#include "study/risk/mg-ranges-private.h"
#include "study/sites/mg-sites.h"

#include <glib/gi18n-lib.h>

static void clear_term(gpointer data)
{
    MgRangeTerm *term = data;
    g_free(term->key);
    g_free(term->header);
    g_free(term->own);
}

static void clear_ranges(gpointer data)
{
    MgRanges *ranges = data;
    mg_unref(ranges->problem);
    g_array_unref(ranges->terms);
}

static MgRanges *new_empty(const MgProblem *problem)
{
    MgRanges *ranges = mg_shared_new(MgRanges, clear_ranges);
    *ranges = (MgRanges){mg_ref(problem), mg_problem_get_rows(problem),
                         g_array_new(FALSE, FALSE, sizeof(MgRangeTerm))};
    g_array_set_clear_func(ranges->terms, clear_term);
    return ranges;
}

static const MgInput *find_input(const MgModel *model, const char *key)
{
    for (int i = 0; i < model->n_inputs; i++)
        if (g_str_equal(model->inputs[i].key, key))
            return &model->inputs[i];
    return NULL;
}

MgDomain mg_problem_get_domain(const MgProblem *problem, const char *key, double value)
{
    const MgInput *input = find_input(problem->model, key);
    if (input)
        return input->domain;
    return g_str_equal(key, MG_KEY_UNIT_COST) && value >= 0 ? MG_DOMAIN_NOT_NEGATIVE
                                                            : MG_DOMAIN_ANY;
}

static gboolean is_read_by_formula(const MgRanges *ranges, int column)
{
    const GArray *computed = ranges->problem->project->settings.computed;
    for (guint i = 0; i < computed->len && column >= 0; i++) {
        g_autoptr(MgFormula) formula = mg_formula_new(
            g_array_index(computed, MgComputed, i).formula, ranges->rows, NULL, NULL);
        if (formula && mg_formula_uses_column(formula, column))
            return TRUE;
    }
    const GStrv history = ranges->problem->project->settings.history;
    return history && column >= 0 &&
           g_strv_contains((const char *const *)history, mg_table_get_key(ranges->rows, column));
}

static const char *find_header(const MgRanges *ranges, const char *key, int column, int field)
{
    if (field < 0)
        return column < 0 ? key : mg_table_get_header(ranges->rows, column);
    const char *header = mg_table_get_level_header(ranges->rows, field);
    return header                       ? header
           : field == MG_LEVEL_G        ? _("Cost")
           : ranges->problem->maximizes ? _("Benefit")
                                        : _("Loss");
}

/* Returns (transfer none) the term, which is added if it is not there yet. */
static MgRangeTerm *provide_term(MgRanges *ranges, const char *key, gboolean is_together)
{
    for (guint i = 0; i < ranges->terms->len; i++) {
        MgRangeTerm *term = &g_array_index(ranges->terms, MgRangeTerm, i);
        if (g_str_equal(term->key, key) && !term->is_together == !is_together)
            return term;
    }
    const MgProblem *problem = ranges->problem;
    int field = mg_range_key_to_field(key);
    int column = field < 0 ? mg_table_find_column(ranges->rows, key) : -1;
    MgRangeTerm term = {
        .key = g_strdup(key),
        .header = g_strdup(find_header(ranges, key, column, field)),
        .column = column,
        .field = field,
        .is_together = is_together,
        .is_by_part = problem->sites &&
                      (!find_input(problem->model, key) || g_str_equal(key, MG_KEY_DEPOT_TIME)),
        .is_count = mg_problem_get_domain(problem, key, 0) == MG_DOMAIN_COUNT,
        .only_item = -1,
        .factors = {1, 1, 1},
        .ends = {-1, -1},
    };
    ranges->feeds_formulas |= is_read_by_formula(ranges, column);
    guint at = is_together ? ranges->terms->len : 0;
    while (at < ranges->terms->len && !mg_ranges_get(ranges, at)->is_together)
        at++;
    g_array_insert_val(ranges->terms, at, term);
    return &g_array_index(ranges->terms, MgRangeTerm, at);
}

/* A term's numbers depend on its own name only, so a further range leaves them as they were. */
static guint64 find_stream(const MgRangeTerm *term, guint32 seed)
{
    guint64 stream = mg_stream_branch(seed, term->is_together != FALSE);
    for (const char *at = term->key; *at; at++)
        stream = mg_stream_branch(stream, (guchar)*at);
    return stream;
}

MgRanges *mg_ranges_new(const MgProject *project, const MgProblem *problem, GError **error)
{
    g_autoptr(MgRanges) ranges = new_empty(problem);
    for (guint i = 0; i < project->input_ranges->len; i++) {
        const MgInputRange *range = &g_array_index(project->input_ranges, MgInputRange, i);
        provide_term(ranges, range->key, range->is_together)->factors =
            (MgTriangle){range->low, 1, range->high};
    }
    for (int column = 0; column < mg_table_count_columns(project->items); column++) {
        gboolean is_high = FALSE;
        const char *key = mg_project_find_ends_subject(project, column, &is_high);
        if (key)
            provide_term(ranges, key, FALSE)->ends[is_high] =
                mg_table_find_column(ranges->rows, mg_table_get_key(project->items, column));
    }
    for (guint i = 0; i < ranges->terms->len; i++) {
        MgRangeTerm *term = &g_array_index(ranges->terms, MgRangeTerm, i);
        term->stream = find_stream(term, project->seed);
        if (term->column >= 0 && MAX(term->ends[0], term->ends[1]) >= 0)
            mg_ranges_read_ends(ranges, term);
    }
    return mg_ranges_check(ranges, error) ? g_steal_pointer(&ranges) : NULL;
}

MgRanges *mg_ranges_new_scaling(const MgProblem *problem, const char *key, gsize item,
                                double factor)
{
    MgRanges *ranges = new_empty(problem);
    MgRangeTerm *term = provide_term(ranges, key, TRUE);
    term->factors = (MgTriangle){factor, factor, factor};
    term->only_item = (gssize)item;
    return ranges;
}
