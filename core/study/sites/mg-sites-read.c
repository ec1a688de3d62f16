/* Judges the cells that belong to a site, and works out each part's pipelines. */
#include "models/mg-model-depot.h"
#include "project/mg-site-rows.h"
#include "study/items/mg-problem-private.h"
#include "study/items/mg-units.h"
#include "study/sites/mg-sites-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const MgGathering *work;
    const MgTable *rows;
    const int *inputs;
    int site_column, current_column, vmr_column;
    MgUnits units;
    MgNameIndex *site_names;
    GArray *last_parts; /* of gsize: for each site, 1 more than the last part that had it */

    /* Of the part in hand. */
    gsize row;
    double depot_time;
    gboolean has_depot_row;
} Reading;

#define FAULT(reading, column, ...)                                                                \
    mg_faults_add(&(reading)->work->problem->faults, (gssize)(reading)->row, -1, (column),         \
                  __VA_ARGS__)

static double read_cell(const Reading *reading, int column, MgDomain domain, gboolean is_needed)
{
    MgFault place = {(gssize)reading->row, -1, column};
    return mg_cell_judge(mg_table_get(reading->rows, reading->row, column), domain, is_needed,
                         &place, &reading->work->problem->faults);
}

static gint64 read_today(const Reading *reading)
{
    double today = read_cell(reading, reading->current_column, MG_DOMAIN_LEVEL, FALSE);
    return isnan(today) ? 0 : (gint64)today;
}

/* Blanks are NaN. */
static void read_inputs(Reading *reading, double values[MG_MAX_INPUTS])
{
    const MgModel *model = reading->work->problem->model;
    for (int i = 0; i < model->n_inputs; i++)
        values[i] = read_cell(reading, reading->inputs[i], model->inputs[i].domain, FALSE);
    mg_units_convert(&reading->units, reading->rows, reading->row, values);
    if (!isnan(values[MG_DEPOT_DEPOT_TIME]))
        reading->depot_time = values[MG_DEPOT_DEPOT_TIME];
    if (read_cell(reading, reading->vmr_column, MG_DOMAIN_ONE_OR_MORE, FALSE) > 1)
        FAULT(
            reading, reading->vmr_column,
            _("must be 1 with a depot and bases: backorders at the depot fall to each base by its "
              "share of demand only if demand is Poisson"));
    if (mg_table_get_levels(reading->rows, reading->row))
        FAULT(reading, -1, _("a site cannot have typed levels; go back to the model’s"));
}

static double need(const Reading *reading, const double *values, int input, gboolean is_needed)
{
    int column = reading->inputs[input];
    if (is_needed && column < 0)
        FAULT(reading, reading->inputs[MG_DEPOT_LOCAL_SHARE],
              _("repair at the base needs a column “%s”"),
              _(reading->work->problem->model->inputs[input].header));
    else if (is_needed && mg_cell_is_blank(mg_table_get(reading->rows, reading->row, column)))
        FAULT(reading, column,
              input == MG_DEPOT_DEMAND_RATE
                  ? _("is blank, and needs a number; if this is the depot, call the site “depot”")
                  : _("is blank, and needs a number"));
    return isnan(values[input]) ? 0 : values[input];
}

static guint32 find_site(Reading *reading, gsize part, const char *name)
{
    MgSites *sites = reading->work->sites;
    guint32 site = mg_name_index_number(reading->site_names, name);
    if (site == sites->names->len) {
        g_ptr_array_add(sites->names, (gpointer)name);
        g_array_set_size(reading->last_parts, site + 1);
        if (mg_site_resembles_depot(name))
            mg_faults_add(&reading->work->problem->warnings, -1, -1, -1,
                          _("“%s” is taken to be a base. If it is the depot, call it “depot”."),
                          name);
    }
    gsize *last_part = &g_array_index(reading->last_parts, gsize, site);
    if (*last_part == part + 1)
        FAULT(reading, reading->site_column, _("this part has a row for “%s” already"), name);
    *last_part = part + 1;
    return site;
}

/* Leaves the base's demand on the depot in its `share`. */
static void read_base(Reading *reading, gsize part, const char *name, const double *values)
{
    MgSites *sites = reading->work->sites;
    double rate = need(reading, values, MG_DEPOT_DEMAND_RATE, TRUE);
    double local = need(reading, values, MG_DEPOT_LOCAL_SHARE, FALSE);
    double ship_time = need(reading, values, MG_DEPOT_SHIP_TIME, rate > 0 && local < 1);
    double local_time = need(reading, values, MG_DEPOT_LOCAL_TIME, rate > 0 && local > 0);
    gsize base = sites->n_bases++;
    sites->base_of[reading->row] = (gint32)base;
    sites->base_row[base] = (guint32)reading->row;
    sites->base_site[base] = find_site(reading, part, name);
    sites->bases[base] = (MgBase){rate * (local * local_time + (1 - local) * ship_time),
                                  rate * (1 - local), read_today(reading)};
    sites->parts[part].n_bases++;
}

static void read_depot(Reading *reading, gsize part, const double *values)
{
    if (reading->has_depot_row)
        FAULT(reading, reading->site_column, _("this part has a row for the depot already"));
    if (values[MG_DEPOT_DEMAND_RATE] > 0)
        FAULT(reading, reading->inputs[MG_DEPOT_DEMAND_RATE],
              _("the depot’s demand is that of its bases; leave this blank, and give any use on "
                "the depot’s own premises a base with no ship time"));
    reading->has_depot_row = TRUE;
    reading->work->sites->base_of[reading->row] = -1;
    reading->work->sites->parts[part].depot_today = read_today(reading);
}

static void read_row(Reading *reading, gsize part)
{
    double values[MG_MAX_INPUTS] = {0};
    read_inputs(reading, values);
    const char *name = mg_table_get(reading->rows, reading->row, reading->site_column).text;
    if (!name)
        FAULT(reading, reading->site_column, _("is blank, and needs a base’s name or “depot”"));
    else if (mg_site_is_depot(name))
        read_depot(reading, part, values);
    else
        read_base(reading, part, name, values);
}

static void read_part(Reading *reading, gsize index)
{
    const MgGathering *work = reading->work;
    const MgSettings *settings = &work->problem->project->settings;
    MgPart *part = &work->sites->parts[index];
    MgBase *bases = work->sites->bases + work->sites->n_bases;
    *part = (MgPart){.bases = bases,
                     .keeps_today = settings->from_current,
                     .uses_metric = settings->uses_metric};
    gsize n_faults = work->problem->faults.count;
    reading->depot_time = NAN;
    reading->has_depot_row = FALSE;
    for (guint32 i = work->starts[index]; i < work->starts[index + 1]; i++) {
        reading->row = work->order[i];
        read_row(reading, index);
    }

    double demand = 0;
    for (gsize j = 0; j < part->n_bases; j++)
        demand += bases[j].share;
    for (gsize j = 0; j < part->n_bases && demand > 0; j++)
        bases[j].share /= demand;
    part->depot_mean = demand > 0 ? demand * reading->depot_time : 0;
    reading->row = work->sites->first_row[index];
    if (work->problem->faults.count > n_faults)
        return;
    if (part->n_bases == 0)
        FAULT(reading, reading->site_column, _("this part needs a row for a base that uses it"));
    else if (isnan(reading->depot_time) && demand > 0)
        FAULT(reading, reading->inputs[MG_DEPOT_DEPOT_TIME],
              _("is blank, and needs a number on one of the part’s rows"));
}

void mg_sites_read_bases(const MgGathering *work)
{
    const MgProblem *problem = work->problem;
    const MgTable *rows = work->sites->rows;
    g_autoptr(MgNameIndex) site_names = mg_name_index_new();
    g_autoptr(GArray) last_parts = g_array_new(FALSE, TRUE, sizeof(gsize));
    /* The problem gives these warnings once it has its parts. */
    MgFaults ignored = {0};
    Reading reading = {
        work,
        rows,
        problem->inputs,
        mg_table_find_column(rows, MG_KEY_SITE),
        mg_table_find_column(rows, MG_KEY_CURRENT),
        mg_table_find_column(rows, MG_KEY_VMR),
        mg_units_find(problem->project, rows, problem->model, problem->inputs, &ignored),
        site_names,
        last_parts,
    };
    mg_faults_clear(&ignored);
    for (gsize part = 0; part < work->sites->n_parts; part++)
        read_part(&reading, part);
}
