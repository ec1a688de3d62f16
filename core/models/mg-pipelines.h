/* The units of one part that its bases are waiting for, at each level of stock at the depot.
 *
 * The depot's pipeline is Poisson. Each of its backorders belongs to a base with that base's share,
 * so a base's pipeline is a binomial share of them plus a Poisson of its own. */
#pragma once

#include "models/mg-poisson.h"

typedef struct {
    double own_mean; /* units in local repair or in transit */
    double share;    /* of the depot's demand */
    gint64 today;    /* its stock now */
} MgBase;

typedef struct {
    double depot_mean; /* units in repair at the depot */
    gint64 depot_today;
    const MgBase *bases;
    gsize n_bases;
    gboolean keeps_today; /* no site may hold less than it does now */
    gboolean uses_metric; /* take each base's pipeline as Poisson with the right mean */
} MgPart;

typedef struct {
    const MgPart *part;
    MgPoisson depot;
    MgPoisson *own;      /* for each base */
    double **backorders; /* for each base, by its stock, once the depot has been lowered */
    gsize *n_levels;     /* how many of those each base has */

    /* Private. */
    gsize level;
    double *cells;
    double **carried;
    double *below; /* P(depot's pipeline < level) */
} MgPipelines;

/* Fills `depot` and `own`. The part must outlive `self`. */
void mg_pipelines_init(MgPipelines *self, const MgPart *part);
void mg_pipelines_clear(MgPipelines *self);

/* Starts from a depot level so high that backorders of `least` or more are right to the last digit.
 * The caller has set `n_levels`. */
void mg_pipelines_start(MgPipelines *self, double least);

/* Fills `backorders` for a depot level, which may not be above the one before. */
void mg_pipelines_lower(MgPipelines *self, gsize level);

/* Writes each base's expected backorders when they hold `stock`, and the depot the rest of `total`.
 */
void mg_part_evaluate(const MgPart *part, gint64 total, const gint64 *stock, double *backorders);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MgPipelines, mg_pipelines_clear)
