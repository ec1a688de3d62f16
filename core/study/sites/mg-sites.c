#include "study/sites/mg-sites.h"

#include "project/mg-site-rows.h"
#include "study/sites/mg-sites-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

void mg_sites_free(MgSites *sites)
{
    if (!sites)
        return;
    mg_table_free(sites->rows);
    g_ptr_array_unref(sites->names);
    g_free(sites->parts);
    g_free(sites->first_row);
    g_free(sites->part_of);
    g_free(sites->base_of);
    g_free(sites->bases);
    g_free(sites->base_row);
    g_free(sites->base_site);
    g_free(sites);
}

/* Lists the rows part by part, each part's in the table's order. */
static void order_rows(MgGathering *work)
{
    MgSites *sites = work->sites;
    gsize n_rows = mg_table_count_rows(sites->rows);
    sites->part_of = mg_table_number_parts(sites->rows, &sites->n_parts);
    work->starts = g_new0(guint32, sites->n_parts + 2);
    for (gsize row = 0; row < n_rows; row++)
        work->starts[sites->part_of[row] + 2]++;
    for (gsize part = 0; part < sites->n_parts; part++)
        work->starts[part + 2] += work->starts[part + 1];
    work->order = g_new0(guint32, n_rows + 1);
    for (gsize row = 0; row < n_rows; row++)
        work->order[work->starts[sites->part_of[row] + 1]++] = (guint32)row;

    sites->first_row = g_new(guint32, sites->n_parts + 1);
    for (gsize part = 0; part < sites->n_parts; part++)
        sites->first_row[part] = work->order[work->starts[part]];
    sites->parts = g_new0(MgPart, sites->n_parts + 1);
    sites->base_of = g_new(gint32, n_rows + 1);
    sites->bases = g_new(MgBase, n_rows + 1);
    sites->base_row = g_new(guint32, n_rows + 1);
    sites->base_site = g_new(guint32, n_rows + 1);
}

static int compare_rows(gconstpointer a, gconstpointer b)
{
    gssize first = ((const MgFault *)a)->item;
    gssize second = ((const MgFault *)b)->item;
    return (first > second) - (first < second);
}

/* Gives each fault of a row or a part the other's number. */
static void renumber(MgFaults *faults, const guint32 *numbers)
{
    for (guint i = 0; faults->kept && i < faults->kept->len; i++) {
        MgFault *fault = &g_array_index(faults->kept, MgFault, i);
        fault->item = fault->item < 0 || !numbers ? fault->item : (gssize)numbers[fault->item];
    }
    if (faults->kept)
        g_array_sort(faults->kept, compare_rows);
}

static gboolean has_columns(MgProblem *problem)
{
    const MgInput *missing = mg_model_bind(problem->model, problem->items, problem->inputs);
    const char *key = missing                                                 ? missing->key
                      : mg_table_find_column(problem->items, MG_KEY_SITE) < 0 ? MG_KEY_SITE
                                                                              : NULL;
    if (key)
        mg_faults_add(&problem->faults, -1, -1, -1, _("The %s model needs a column “%s”."),
                      problem->model->name, key);
    return !key;
}

MgSites *mg_sites_new(MgProblem *problem)
{
    if (problem->n_items == 0 || problem->faults.count || !has_columns(problem))
        return NULL;
    MgSites *sites = g_new0(MgSites, 1);
    sites->rows = problem->items;
    sites->names = g_ptr_array_new();
    MgGathering work = {problem, sites};
    order_rows(&work);
    renumber(&problem->warnings, sites->part_of);
    problem->items = mg_sites_merge_rows(&work);
    problem->n_items = sites->n_parts;
    mg_sites_read_bases(&work);
    g_free(work.order);
    g_free(work.starts);
    if (problem->project->settings.uses_metric)
        mg_faults_add(&problem->warnings, -1, -1, -1,
                      _("The bases’ pipelines are approximated as textbooks do (METRIC), which "
                        "understates backorders."));
    if (problem->faults.count == 0)
        return sites;

    /* These faults are the rows' own already. */
    MgFaults faults = problem->faults;
    problem->faults = (MgFaults){0};
    problem->sites = sites;
    mg_sites_scatter(problem);
    renumber(&faults, NULL);
    problem->faults = faults;
    return NULL;
}

void mg_sites_scatter(MgProblem *problem)
{
    MgSites *sites = g_steal_pointer(&problem->sites);
    renumber(&problem->faults, sites->first_row);
    renumber(&problem->warnings, sites->first_row);
    mg_table_free(problem->items);
    problem->items = g_steal_pointer(&sites->rows);
    problem->n_items = mg_table_count_rows(problem->items);
    mg_sites_free(sites);
}

gssize mg_sites_find_base(const MgSites *sites, gsize part, guint site)
{
    gsize first = mg_sites_first_base(sites, part);
    gsize count = sites->parts[part].n_bases;
    /* Most parts list all the sites in one order. */
    for (gsize i = 0; i < count; i++)
        if (sites->base_site[first + (site + i) % count] == site)
            return (gssize)(first + (site + i) % count);
    return -1;
}

const MgTable *mg_problem_get_rows(const MgProblem *problem)
{
    return problem->sites ? problem->sites->rows : problem->items;
}

gssize mg_problem_find_owner(const MgProblem *problem, MgItemId id, gsize hint)
{
    gssize row = mg_table_find_id(mg_problem_get_rows(problem), id, hint);
    return row >= 0 && problem->sites ? (gssize)problem->sites->part_of[row] : row;
}

static gboolean parts_agree(const MgPart *a, const MgPart *b)
{
    gboolean agree = a->depot_mean == b->depot_mean && a->depot_today == b->depot_today &&
                     a->n_bases == b->n_bases && a->keeps_today == b->keeps_today &&
                     a->uses_metric == b->uses_metric;
    for (gsize j = 0; agree && j < a->n_bases; j++)
        agree = a->bases[j].own_mean == b->bases[j].own_mean &&
                a->bases[j].share == b->bases[j].share && a->bases[j].today == b->bases[j].today;
    return agree;
}

gboolean mg_sites_agree(const MgSites *a, const MgSites *b, gsize first, gsize end)
{
    if (!a || !b)
        return a == b;
    for (gsize part = first; part < end; part++)
        if (part >= MIN(a->n_parts, b->n_parts) || !parts_agree(&a->parts[part], &b->parts[part]))
            return FALSE;
    return TRUE;
}
