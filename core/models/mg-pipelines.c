/* With N the depot's pipeline and s its stock, let C(s, k) be a base's expected backorders at stock
 * k, counted only where N ≥ s. One unit less at the depot adds one backorder there, which is this
 * base's with chance p:
 *
 *     C(s, k) = P(N = s)·own(k) + (1 − p)·C(s + 1, k) + p·C(s + 1, k − 1)
 *
 * where C(s + 1, −1) = C(s + 1, 0) + P(N > s). Where N < s the base has only its own pipeline.
 * Every term is positive, and no stock above k is needed. */
#include "models/mg-pipelines.h"

#include <float.h>

void mg_pipelines_init(MgPipelines *self, const MgPart *part)
{
    *self = (MgPipelines){part};
    mg_poisson_init(&self->depot, part->depot_mean);
    self->own = g_new(MgPoisson, part->n_bases);
    for (gsize j = 0; j < part->n_bases; j++)
        mg_poisson_init(&self->own[j], part->bases[j].own_mean);
    self->n_levels = g_new0(gsize, part->n_bases);
    self->backorders = g_new(double *, 2 * part->n_bases);
    self->carried = self->backorders + part->n_bases;
}

void mg_pipelines_clear(MgPipelines *self)
{
    mg_poisson_clear(&self->depot);
    for (gsize j = 0; j < self->part->n_bases; j++)
        mg_poisson_clear(&self->own[j]);
    g_free(self->own);
    g_free(self->n_levels);
    g_free(self->backorders);
    g_free(self->cells);
}

void mg_pipelines_start(MgPipelines *self, double least)
{
    const MgPart *part = self->part;
    const MgPoisson *depot = &self->depot;
    gsize n_cells = depot->count + 1;
    double most_waiting = (double)depot->count;
    for (gsize j = 0; j < part->n_bases; j++) {
        n_cells += 2 * self->n_levels[j];
        most_waiting += part->bases[j].own_mean;
    }
    double *next = self->cells = g_new0(double, n_cells);
    for (gsize j = 0; j < part->n_bases; next += 2 * self->n_levels[j++]) {
        self->backorders[j] = next;
        self->carried[j] = next + self->n_levels[j];
    }
    self->below = next;
    for (gsize s = 0; s < depot->count; s++)
        self->below[s + 1] = self->below[s] + depot->chance[s];
    gsize top = mg_poisson_find_tail(depot, least * (DBL_EPSILON / 16) / most_waiting);
    self->level = MIN(top + 1, depot->count);
}

static void step_down(MgPipelines *self)
{
    gsize level = --self->level;
    double chance = self->depot.chance[level];
    for (gsize j = 0; j < self->part->n_bases; j++) {
        double share = self->part->bases[j].share;
        double *carried = self->carried[j];
        double before = carried[0] + self->depot.tail[level];
        for (gsize k = 0; k < self->n_levels[j]; k++) {
            double here = carried[k];
            carried[k] =
                chance * mg_poisson_excess(&self->own[j], k) + (1 - share) * here + share * before;
            before = here;
        }
    }
}

static void approximate(MgPipelines *self, gsize level)
{
    double waiting = mg_poisson_excess(&self->depot, level);
    for (gsize j = 0; j < self->part->n_bases; j++) {
        const MgBase *base = &self->part->bases[j];
        g_auto(MgPoisson) pipeline;
        mg_poisson_init(&pipeline, base->own_mean + base->share * waiting);
        for (gsize k = 0; k < self->n_levels[j]; k++)
            self->backorders[j][k] = mg_poisson_excess(&pipeline, k);
    }
}

void mg_pipelines_lower(MgPipelines *self, gsize level)
{
    if (self->part->uses_metric) {
        approximate(self, level);
        return;
    }
    while (self->level > level)
        step_down(self);
    double below = self->below[self->level];
    for (gsize j = 0; j < self->part->n_bases; j++)
        for (gsize k = 0; k < self->n_levels[j]; k++)
            self->backorders[j][k] =
                self->carried[j][k] + below * mg_poisson_excess(&self->own[j], k);
}

void mg_part_evaluate(const MgPart *part, gint64 total, const gint64 *stock, double *backorders)
{
    g_auto(MgPipelines) pipelines;
    mg_pipelines_init(&pipelines, part);
    double least = 1;
    gint64 depot = total;
    for (gsize j = 0; j < part->n_bases; j++) {
        depot -= stock[j];
        /* A base never waits for more than is in its own pipeline and the depot's. */
        gsize enough = pipelines.own[j].count + pipelines.depot.count;
        pipelines.n_levels[j] = MIN((gsize)stock[j], enough) + 1;
        if (part->bases[j].share > 0)
            least = MIN(least, mg_poisson_excess(&pipelines.own[j], (gsize)stock[j]));
    }
    mg_pipelines_start(&pipelines, least);
    mg_pipelines_lower(&pipelines, (gsize)depot);
    for (gsize j = 0; j < part->n_bases; j++)
        backorders[j] = pipelines.backorders[j][pipelines.n_levels[j] - 1];
}
